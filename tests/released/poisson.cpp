// A user's program for release 0.1: a fast Poisson solver.

#include <farfield/poisson.hpp>

#include <doctest/doctest.h>

#include <numbers>

namespace released_poisson {
using farfield::Field;

TEST_CASE("released: Poisson's equation on a disk") {
  using namespace farfield::poisson;
  const Grid grid(Disk{.radius = 1.0}, {17, 64});
  const Solver solver(grid, {.order = 4, .boundary = robin(1, 1)});
  const auto f = grid.sample([](double x, double y) { return 2 * std::exp(x + y); });
  const auto g =
      grid.sample(Wall::outer, [](double x, double y) { return (1 + x + y) * std::exp(x + y); });
  Field<double, 2> u(grid.shape());
  solver.solve(f, g, u);
  CHECK(std::abs(u(16, 0) - std::numbers::e) < 3e-5);
}

} // namespace released_poisson
