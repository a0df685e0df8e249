// Both precisions share the derivation of their kernels, so they are compiled together.
#include "simulation_engine.hpp"

std::unique_ptr<wave_program::Engine>
wave_program::make_engine_3d(const Problem& problem, farfield::mpi::Communicator& ranks) {
  return make_engine<3>(problem, ranks);
}
