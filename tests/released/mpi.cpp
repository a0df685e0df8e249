// A user's program for release 0.1: a split grid.

#include <farfield/mpi.hpp>

#include <doctest/doctest.h>

namespace released_mpi {
using namespace farfield;

TEST_CASE("released: a split grid") {
  const mpi::Split<2> split(Box<2>::of_shape({40, 10}), 4);
  CHECK(split.block(0).size() == 100);
  CHECK(mpi::greatest(mpi::alone(), 7) == 7);
}

} // namespace released_mpi
