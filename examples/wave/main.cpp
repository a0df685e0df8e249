// wave: acoustic waves in a velocity model, with open boundaries.

#include "job.hpp"

#include <farfield/mpi.hpp>

#include <thread>

#if defined(_OPENMP)
#include <omp.h>
#endif

namespace {

/// Unless the user says otherwise, the ranks on one computer share its cores.
void share_cores([[maybe_unused]] int ranks) {
#if defined(_OPENMP)
  if (ranks == 1 || std::getenv("OMP_NUM_THREADS") != nullptr) return;
  const int share = static_cast<int>(std::thread::hardware_concurrency()) / ranks;
  omp_set_num_threads(std::clamp(share, 1, omp_get_max_threads()));
#endif
}

int run_on(farfield::mpi::Communicator& ranks, int argc, char** argv) {
  cli::Program program("wave",
                       "Solves u_tt = c^2 laplacian(u) + sources from rest, in 2 or 3 dimensions. "
                       "Under mpirun the grid is split.",
                       "wave --velocity model.npy --spacing 30 --source 6000,600 --frequency 4 "
                       "--receivers line.csv --top free --steps 1500 --out shot1");
  wave_program::Settings settings;
  settings.declare(program);
  if (ranks.rank() != 0) program.silence();
  share_cores(ranks.on_this_host());
  int signal = 0;
  const int status = program.run(argc, argv, [&] {
#if !defined(FARFIELD_WITH_MPI)
    if (farfield::mpi::launched())
      program.warn("built without FARFIELD_WITH_MPI, so every process computes the whole grid");
#endif
    signal = wave_program::Job(program, settings, ranks).run();
  });
  return signal != 0 ? 128 + signal : status;
}

} // namespace

int main(int argc, char** argv) {
  const auto body = [&](farfield::mpi::Communicator& ranks) { return run_on(ranks, argc, argv); };
#if defined(FARFIELD_WITH_MPI)
  if (farfield::mpi::launched()) return farfield::mpi::run(body);
#endif
  return body(farfield::mpi::alone());
}
