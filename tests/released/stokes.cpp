// A user's program for release 0.1: viscous flow.

#include <farfield/stokes.hpp>

#include <doctest/doctest.h>

#include <numbers>

namespace released_stokes {
using std::numbers::pi;

TEST_CASE("released: Couette flow, without and with inertia") {
  using namespace farfield::stokes;
  const Problem<> problem{
      .walls = {Wall<>(circle({0, 0}, 1)),
                Wall<>(circle({0, 0}, 0.5), rigid_motion(Point<double>{0, 0}, 1))},
      .viscosity = 1};
  const Flow<> flow = solve(problem);
  CHECK(std::abs(flow.at({0.75, 0}).velocity.y - (1 / 0.75 - 0.75) / 3) < 1e-11);
  CHECK(std::abs(flow.torque(1) + 4 * pi / 3) < 1e-10);
  const Flow<> heavy = solve_navier_stokes(problem, {.volume = {.resolution = 12}});
  const double rise = heavy.at({1, 0}).pressure - heavy.at({0.5, 0}).pressure;
  CHECK(std::abs(rise - (15.0 / 8 - std::log(4)) / 9) < 1e-4);
}

} // namespace released_stokes
