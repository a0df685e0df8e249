// A program that starts and ends MPI itself, while its Group is still alive.

#include <farfield/mpi.hpp>

#include <iostream>

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  farfield::mpi::Group ranks(MPI_COMM_WORLD);
  const int last = farfield::mpi::greatest(ranks, ranks.rank());
  if (ranks.rank() == 0) std::cout << last << '\n';
  MPI_Finalize();
}
