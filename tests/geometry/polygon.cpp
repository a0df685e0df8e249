#include <farfield/geometry/crossing.hpp>

#include <doctest/doctest.h>

using namespace farfield::geometry;

TEST_CASE("area, orientation, inside and distance of an L-shaped polygon") {
  Polygon<double> shape{{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}};
  for (const double area : {3.0, -3.0}) {
    CHECK(signed_area(shape) == area);
    CHECK(is_anticlockwise(shape) == (area > 0));
    CHECK(norm(centroid(shape) - Point{2.5, 2.5} / 3.0) < 1e-15);
    CHECK(bounds(shape).second == Point{2.0, 2.0});
    CHECK(contains(shape, {0.5, 1.0})); // level with two vertices
    CHECK_FALSE(contains(shape, {1.5, 1.5}));
    CHECK_FALSE(contains(shape, {-1.0, 1.0}));
    CHECK(distance_to_edges(shape, {1.5, 1.75}) == 0.5);
    CHECK(distance_to_edges(shape, {-3.0, -4.0}) == 5);
    CHECK_FALSE(self_crossing(shape));
    std::reverse(shape.begin(), shape.end());
  }
}

TEST_CASE("a polygon that crosses or touches itself gives the place") {
  const Crossing<float> none{{-1, -1}};
  const auto bow = self_crossing<float>({{0, 0}, {2, 2}, {2, 0}, {0, 2}}).value_or(none);
  CHECK(bow.place == Point<float>{1, 1});
  CHECK(bow.first_edge == 0);
  CHECK(bow.second_edge == 2);
  CHECK(self_crossing<float>({{0, 0}, {4, 0}, {4, 2}, {3, 0}, {0, 2}}).value_or(none).place ==
        Point<float>{3, 0});
  CHECK(self_crossing<float>({{0, 0}, {4, 0}, {2, 0}, {2, 2}}).value_or(none).place ==
        Point<float>{2, 0});
}

TEST_CASE("points in line along a slanted side are no crossing") {
  Polygon<double> triangle{{1, 0}};
  for (int i = 20; i >= 0; --i) triangle.push_back({0.1 * i / 3, 0.7 * i / 3});
  CHECK_FALSE(self_crossing(triangle));
}

TEST_CASE("two polygons cross only where their edges meet") {
  const Polygon<double> square{{0, 0}, {4, 0}, {4, 4}, {0, 4}};
  CHECK_FALSE(mutual_crossing(square, {{1, 1}, {2, 1}, {1, 2}}));
  const auto found = mutual_crossing(square, {{1, 1}, {4, 2}, {1, 3}}).value_or(Crossing<double>{});
  CHECK(found.place == Point{4.0, 2.0});
  CHECK(found.first_edge == 1);
  CHECK(found.second_edge < 2);
}
