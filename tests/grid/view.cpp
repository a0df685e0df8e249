#include <farfield/grid/field.hpp>
#include <farfield/grid/side.hpp>

#include <doctest/doctest.h>

#include <numeric>

using namespace farfield;

TEST_CASE("a view indexes a vector in C order and keeps indices in its parts") {
  std::vector<int> values(12);
  std::iota(values.begin(), values.end(), 0);
  const auto a = view(values, 3, 4);
  CHECK(a(2, 1) == 9);
  CHECK(a.within({{1, 1}, {3, 3}})(2, 1) == 9);
  CHECK(a.starting_at({-1, 10})(1, 11) == 9);
  CHECK(a.transposed(0, 1)(1, 2) == 9);
  CHECK(a.mirrored(0)(-2, 1) == 9);
  CHECK(a.slice(1, 1)(2) == 9);
  CHECK_THROWS_WITH(view(values, 3, 5),
                    "an array of 12 elements cannot be viewed as [0, 3) x [0, 5)");
  CHECK_THROWS_AS((void)a.within({{0, 0}, {4, 4}}), InputError);
}

TEST_CASE("from every side, axis 0 points outward") {
  std::vector<int> values(24);
  std::iota(values.begin(), values.end(), 0);
  const auto a = view(values, 2, 3, 4);
  const std::array<int, 6> first_outer{0, 12, 0, 8, 0, 3};
  for (std::size_t s = 0; s < 6; ++s) {
    const auto seen = facing(a, all_sides<3>[s]);
    CHECK(seen.box() == facing(a.box(), all_sides<3>[s]));
    CHECK(seen(seen.box().upper[0] - 1, 0, 0) == first_outer[s]);
  }
}

TEST_CASE("every row of a field starts on a cache line") {
  Field<float, 2> field(Box<2>::of_shape({5, 37}), 3);
  CHECK(field.box() == Box<2>{{-3, -3}, {8, 40}});
  for (Index i = -3; i < 8; ++i) CHECK(reinterpret_cast<std::uintptr_t>(&field(i, 0)) % 64 == 0);
  CHECK_THROWS_AS((Field<double, 2>(Index{1} << 40, Index{1} << 40)), InputError);
}
