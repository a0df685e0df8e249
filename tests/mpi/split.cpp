#include <farfield/grid/field.hpp>
#include <farfield/mpi.hpp>

#include <doctest/doctest.h>

namespace split_tests {
using namespace farfield;

TEST_CASE("blocks cover the box once, and keep out of its protected ends") {
  const Box<3> box{{-5, 0, -2}, {18, 7, 29}}, cuttable{{4, 2, 0}, {9, 5, 20}};
  for (const int ranks : {1, 2, 3, 4, 5, 7, 12, 19, 60}) {
    Field<int, 3> owners(box);
    const auto blocks = mpi::Split<3>(box, ranks, cuttable).blocks();
    REQUIRE(std::ssize(blocks) == ranks);
    for (const Box<3>& block : blocks) {
      REQUIRE(!block.empty());
      for_each_point(block, [&](const auto& p) { ++owners[p]; });
      for (std::size_t a = 0; a < 3; ++a)
        CHECK((block.lower[a] == box.lower[a] ||
               (block.lower[a] >= cuttable.lower[a] && block.lower[a] <= cuttable.upper[a])));
    }
    for_each_point(box, [&](const auto& p) { REQUIRE(owners[p] == 1); });
  }
  CHECK_THROWS_AS(mpi::Split<3>(box, 23, cuttable), InputError);
  CHECK_THROWS_AS(mpi::Split<3>(box, 0), InputError);
}

TEST_CASE("a split cuts the least area, and rows last") {
  CHECK(mpi::Split<3>(Box<3>::of_shape({100, 100, 100}), 1000).parts() == Indices<3>{10, 10, 10});
  CHECK(mpi::Split<2>(Box<2>::of_shape({100, 100}), 2).parts() == Indices<2>{2, 1});
  CHECK(mpi::Split<2>(Box<2>::of_shape({10, 100}), 4).parts() == Indices<2>{1, 4});
}

TEST_CASE("a block sends its faces for a star, and its edges and corners too for a cube") {
  struct Middle : mpi::Communicator {
    [[nodiscard]] int rank() const override { return 13; }
    [[nodiscard]] int size() const override { return 27; }
  } middle;
  const auto blocks = mpi::Split<3>(Box<3>::of_shape({30, 30, 30}), 27).blocks();
  const mpi::Halo<float, 3> star(middle, blocks, 2, mpi::Neighbours::star), cube(middle, blocks, 2);
  CHECK(star.messages() == 6);
  CHECK(star.elements() == 6 * 2 * 100);
  CHECK(cube.messages() == 26);
  CHECK(cube.elements() == 14 * 14 * 14 - 1000);
}

} // namespace split_tests
