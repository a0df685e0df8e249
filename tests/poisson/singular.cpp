#include "manufactured.hpp"

using namespace manufactured;

namespace {

/// For f = 1 and a constant ∂u/∂n, the defect is 1 - slope·(area of the wall)/volume.
template <class Geometry>
Report<> uniform_source(const Grid<Geometry>& grid, double slope, int order = 2) {
  auto u = grid.sample([](auto...) { return 1.0; });
  const auto g = grid.sample(Wall::outer, [&](auto...) { return slope; });
  return Solver(grid, {.order = order, .boundary = neumann}).solve(u, g, u);
}

} // namespace

TEST_CASE("f = 1 + cos φ on the sphere has defect 1 and the solution -cos φ / 2") {
  const Grid grid(Sphere{}, {48, 9});
  for (const int p : {2, 4}) {
    auto u = grid.sample([](double, double, double z) { return 1 + z; });
    const auto report = Solver(grid, {.order = p}).solve(u, u);
    CHECK(report.singular);
    CHECK(report.defect == doctest::Approx(1).epsilon(1e-13));
    CHECK_FALSE(report.compatible);
    CHECK(distance(u, grid.sample([](double, double, double z) { return -z / 2; })) <
          (p == 2 ? 1e-3 : 1e-6));
  }
}

TEST_CASE("f = 1 on the disk needs the slope 1/2") {
  const Grid grid(Disk{}, {17, 8});
  for (const int p : {2, 4}) {
    CHECK(std::abs(uniform_source(grid, 0.5, p).defect) < 1e-13);
    CHECK(uniform_source(grid, 0.5, p).compatible);
    CHECK(uniform_source(grid, 0, p).defect == doctest::Approx(1).epsilon(1e-13));
    CHECK_FALSE(uniform_source(grid, 0, p).compatible);
  }
}

TEST_CASE("the defect obeys the divergence theorem on the other domains") {
  const auto near = [](double value) { return doctest::Approx(value).epsilon(2e-3); };
  const double pi = std::acos(-1.0), perimeter = 4.844224110273838, e = std::sqrt(0.75);
  CHECK(uniform_source(Grid(Ellipse{1.0, 0.5}, {40, 40}), 1).defect ==
        near(1 - perimeter / (pi / 2)));
  CHECK(uniform_source(Grid(Annulus{1.0, 2.0}, {40, 4}), 1, 4).defect == near(1 - 4.0 / 3));
  CHECK(uniform_source(Grid(Cylinder{2.0, 3.0}, {20, 9, 4}), 3).defect == near(-2));
  CHECK(uniform_source(Grid(Ball{2.0}, {40, 9, 4}), 2).defect == near(-2));
  CHECK(uniform_source(Grid(Prolate{0.5, 1.0}, {40, 60, 4}), 1).defect ==
        near(1 - 1.5 * (1 + 2 * std::asin(e) / e)));
  CHECK(uniform_source(Grid(Oblate{1.0, 0.5}, {40, 60, 4}), 1).defect ==
        near(1 - 3 * (1 + std::atanh(e) / (4 * e))));
}

TEST_CASE("a constant added to f changes only the defect, and u has mean zero") {
  const Grid grid(Ellipse{1.0, 0.5}, {60, 24});
  const auto exact = [](double x, double y) { return x * x + 4 * y * y - 0.5; };
  const auto g =
      grid.sample(Wall::outer, [](double x, double y) { return std::hypot(2 * x, 8 * y); });
  auto u = grid.sample([](double, double) { return 10.0 + 7; });
  const auto report = Solver(grid, {.order = 4, .boundary = neumann}).solve(u, g, u);
  CHECK(report.defect == doctest::Approx(7).epsilon(1e-6));
  CHECK(distance(u, grid.sample(exact)) < 1e-6);
}

TEST_CASE("a nearly singular problem keeps its precision") {
  const auto check = [](const auto& grid) {
    auto u = grid.sample([](auto...) { return -1e-14; });
    CHECK_FALSE(Solver(grid, {.sigma = 1e-14, .boundary = neumann}).solve(u, u).singular);
    CHECK(distance(u, grid.sample([](auto...) { return 1.0; })) < 1e-11);
  };
  check(Grid(Sphere{}, {500, 4}));
  check(Grid(Ellipse{}, {40, 64}));
  check(Grid(Prolate{}, {20, 41, 4}));
}
