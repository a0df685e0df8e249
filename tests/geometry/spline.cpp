#include <farfield/geometry/spline.hpp>
#include <farfield/verify/worst.hpp>

#include <doctest/doctest.h>

#include <numbers>

using namespace farfield::geometry;

TEST_CASE("a spline through uneven points of a circle has order 4") {
  const auto error = [](int count) {
    Polygon<double> points;
    for (int i = 0; i < count; ++i) {
      const double t = 2 * std::numbers::pi * i / count;
      points.push_back(direction<double>(t + 0.4 * std::sin(t)));
    }
    const Spline spline(points);
    double worst = 0;
    for (int i = 0; i <= 1000; ++i)
      farfield::verify::keep_worst(worst, std::abs(norm(spline(i / 1000.0)) - 1));
    return worst;
  };
  CHECK(error(32) / error(64) == doctest::Approx(16).epsilon(0.1));
}

TEST_CASE("a spline is straight between corners") {
  const Spline<double> triangle({{0, 0}, {4, 0}, {4, 3}}, {true, true, true});
  CHECK(norm(triangle(0.5) - Point{4.0, 2.0}) < 1e-15);
  CHECK_THROWS_WITH(Spline<double>({{0, 0}, {1, 2}, {1, 2}}), "a spline repeats the point (1, 2)");
}
