// A user's program for release 0.1: exterior problems.

#include <farfield/exterior.hpp>

#include <doctest/doctest.h>

#include <numbers>

namespace released_exterior {
using std::numbers::pi;

TEST_CASE("released: a stream past an ellipse, and a wave on a soft cylinder") {
  using namespace farfield::exterior;
  const auto mesh = mesh_ring(ellipse(1.0, 0.5), {.radius = 1.5, .refine = 0});
  const auto flow = potential_flow(mesh, {.order = 4});
  CHECK(std::abs(flow.potential.at({1, 0}).value - 1.5) < 1e-4);
  CHECK(std::abs(flow.added_mass[0][0] - pi / 4) < 1e-3);

  const auto ring = mesh_ring(circle(1.0), {.radius = 2, .refine = 0});
  const HelmholtzSolver solver(ring, {.wavenumber = 2, .data = BodyData::dirichlet, .order = 4});
  CHECK(std::abs(solver.scattered(0.0).at({1, 0}).value + std::polar(1.0, 2.0)) < 1e-6);
}

} // namespace released_exterior
