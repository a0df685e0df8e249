#pragma once
/// Grids that are split among ranks. With the target farfield::mpi, the ranks are MPI's.

#include <farfield/kernel/mpi/halo.hpp>
#include <farfield/kernel/mpi/split.hpp>

#if defined(FARFIELD_WITH_MPI)
#include <farfield/kernel/mpi/world.hpp>
#endif
