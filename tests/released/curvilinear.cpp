// A user's program for release 0.1: potential flow on curvilinear grids.

#include <farfield/curvilinear.hpp>

#include <doctest/doctest.h>

#include <numbers>

namespace released_curvilinear {
using farfield::Field;
using std::numbers::pi;

TEST_CASE("released: a potential under a wavy surface, and a tank") {
  using namespace farfield::curvilinear;
  const Grid<double> grid({65, 33}, [](double q1, double q2) {
    return std::array{2 * q1, -1 + q2 * (1 + 0.2 * std::cos(pi * q1))};
  });
  const auto exact = [](double x, double y) { return std::cosh(pi * (y + 1)) * std::cos(pi * x); };
  const Problem<double> problem{.top = dirichlet(exact)};
  Field<double, 2> phi(grid.shape());
  Solver solver(grid, Placement::cells, Multigrid{.tolerance = 1e-10});
  const Report<double> report = solver.solve(problem, phi);
  CHECK(report.iterations > 0);
  CHECK(std::abs(phi(8, 16) - exact(grid.x()(8, 16), grid.y()(8, 16))) < 0.03);

  const Basin<double> basin{.length = 2, .depth = [](double) { return 1.0; }, .shape = {17, 9}};
  Tank<double> tank(basin, [](double x) { return 0.08 * std::cos(pi * x / 2); });
  const double volume = tank.volume();
  tank.advance_to(0.1);
  CHECK(std::abs(tank.volume() / volume - 1) < 1e-9);
}

} // namespace released_curvilinear
