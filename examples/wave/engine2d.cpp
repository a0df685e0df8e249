// Both precisions share the derivation of their kernels, so they are compiled together.
#include "simulation_engine.hpp"

std::unique_ptr<wave_program::Engine>
wave_program::make_engine_2d(const Problem& problem, farfield::mpi::Communicator& ranks) {
  return make_engine<2>(problem, ranks);
}
