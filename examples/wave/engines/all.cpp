// The engines of the program wave: every precision, rank, order and boundary.

#include <wave/conditions.hpp>
#include <wave/simulation_engine.hpp>

namespace wave_program {

namespace {

template <class Real, std::size_t Rank>
std::unique_ptr<Engine> make(const Problem& problem, farfield::mpi::Communicator& ranks) {
  Kernels<Real, Rank> kernels{wave::space_order<2>, &condition_named<Real, Rank>};
  if (problem.space_order == 4) kernels.interior = wave::space_order<4>;
  if (problem.space_order == 8) kernels.interior = wave::space_order<8>;
  return std::make_unique<SimulationEngine<Real, Rank>>(problem, kernels, ranks);
}

} // namespace

std::unique_ptr<Engine> make_engine(const Problem& problem, farfield::mpi::Communicator& ranks) {
  if (problem.is_plane())
    return (problem.single_precision ? make<float, 2> : make<double, 2>)(problem, ranks);
  return (problem.single_precision ? make<float, 3> : make<double, 3>)(problem, ranks);
}

} // namespace wave_program
