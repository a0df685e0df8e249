// The orders of the boundary and volume rules for viscous flow.

#include <farfield/stokes/navier_stokes.hpp>
#include <farfield/verify/worst.hpp>
#include <verify_order/rows.hpp>

#include <numbers>

namespace {
namespace stokes_orders {

using namespace farfield;
using Point = stokes::Point<double>;

/// The order that the largest error in the disk of diameter 1 shows when the step is halved.
double observed_order(const stokes::VectorField<double>& exact, double viscosity, Index size,
                      const std::function<stokes::Flow<>(const stokes::Problem<>&, Index)>& solve) {
  const stokes::Problem<> problem{.walls = {stokes::Wall<>(stokes::circle({0.5, 0}, 0.5), exact)},
                                  .viscosity = viscosity};
  std::vector<double> errors;
  for (const Index n : {size, 2 * size}) {
    const stokes::Flow<> flow = solve(problem, n);
    double worst = 0;
    for (int j = 0; j < 200; ++j) { // a sunflower of probes
      const Point x = Point{0.5, 0} + std::sqrt(j / 800.0) * geometry::direction<double>(2.4 * j);
      verify::keep_worst(worst, norm(flow.at(x).velocity - exact(x)));
    }
    errors.push_back(worst);
  }
  return verify::fit_order(verify::shrinking(1.0, 2), errors).observed_order;
}

double wall_order(int extrapolations) {
  const auto cubic = [](const Point& x) { return Point{x.x * x.x * x.x, -3 * x.x * x.x * x.y}; };
  return observed_order(cubic, 1, 128, [&](const stokes::Problem<>& problem, Index nodes) {
    return stokes::solve(problem, {.quadrature = stokes::Quadrature::sidi_israeli,
                                   .nodes = nodes,
                                   .extrapolations = extrapolations});
  });
}

/// On Kovasznay's flow at Re = 10.
double volume_order(stokes::VolumeRule rule, double tolerance) {
  const auto kovasznay = [](const Point& x) {
    constexpr double k = 2 * std::numbers::pi;
    const double decay = 5 - std::hypot(5, k);
    const double e = std::exp(decay * x.x);
    return Point{1 - e * std::cos(k * x.y), decay / k * e * std::sin(k * x.y)};
  };
  return observed_order(kovasznay, 0.1, 16, [&](const stokes::Problem<>& problem, Index n) {
    return stokes::solve_navier_stokes(
        problem, {.rule = rule,
                  .volume = {.resolution = n},
                  .iteration = {.method = stokes::Iteration::anderson, .tolerance = tolerance}});
  });
}

const verify_order::Section section(60, "Stokes and Navier-Stokes flow", [] {
  return std::vector<verify_order::Row>{
      {"Sidi-Israeli quadrature", 3, wall_order(0)},
      {"Sidi-Israeli, extrapolated once", 5, wall_order(1), 0.2},
      {"Sidi-Israeli, extrapolated twice", 6, wall_order(2), 0.3},
      {"corrected volume rule", 4, volume_order(stokes::VolumeRule::corrected, 1e-8), 0.4},
      {"interlaced volume rules", 1, volume_order(stokes::VolumeRule::interlaced, 1e-3), 0.2}};
});

} // namespace stokes_orders
} // namespace
