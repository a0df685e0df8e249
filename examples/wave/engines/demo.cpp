// The one engine of wave_demo, which is wave with the kernels of its default run alone.

#include <wave/simulation_engine.hpp>

#include <farfield/wave/boundary/best.hpp>

namespace wave_program {

std::unique_ptr<Engine> make_engine(const Problem& problem, farfield::mpi::Communicator& ranks) {
  bool is_default = problem.is_plane() && !problem.single_precision && problem.space_order == 2;
  for (const std::string& side : problem.sides) is_default &= side.empty() || side == "best";
  if (!is_default)
    throw InputError("wave_demo runs 2D models in double, at order 2 and with the boundary best; "
                     "./run build makes the whole program wave");
  const Kernels<double, 2> kernels{wave::space_order<2>, [](std::string_view) {
                                     return wave::AnyCondition<double, 2>(wave::Best{});
                                   }};
  return std::make_unique<SimulationEngine<double, 2>>(problem, kernels, ranks);
}

} // namespace wave_program
