#pragma once
/// Outlines and helpers that the tests of the exterior solvers share.

#include <farfield/exterior/mesh_ring.hpp>
#include <farfield/exterior/outline.hpp>
#include <farfield/verify/worst.hpp>

#include <doctest/doctest.h>

#include <numbers>

namespace shapes {
using namespace farfield::exterior;
using farfield::InputError;
using Place = Point<double>;
using std::numbers::pi;

inline doctest::Approx within(double relative, double value) {
  return doctest::Approx(value).epsilon(relative).scale(0);
}

/// The message of the InputError that the call throws.
template <class Call>
std::string refusal(const Call& call) {
  try {
    (void)call();
  } catch (const InputError& error) {
    return error.what();
  }
  return "nothing was refused";
}

/// A NACA four-digit section in Selig's order, with its blunt trailing edge.
inline Polygon<double> naca(double camber, double thickness, int per_side = 40) {
  Polygon<double> points;
  for (int i = -per_side; i <= per_side; ++i) {
    const double x = (1 - std::cos(pi * i / per_side)) / 2;
    const double half =
        5 * thickness *
        (0.2969 * std::sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - x * 0.1015))));
    const double scale = camber / (x < 0.4 ? 0.16 : 0.36);
    const Place normal =
        farfield::geometry::direction<double>(pi / 2 + std::atan(2 * scale * (0.4 - x)));
    points.push_back(Place{x, camber - scale * (x - 0.4) * (x - 0.4)} +
                     (i < 0 ? half : -half) * normal);
  }
  return points;
}

inline Polygon<double> square() { return {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}; }

/// A band bent round five sixths of a circle. Its area is 0.39 pi.
inline Body<double> horseshoe() {
  return {[](double t) {
    return (1 + 0.15 * std::cos(2 * pi * t)) *
           farfield::geometry::direction<double>(2.6 * std::sin(2 * pi * t));
  }};
}

/// The largest difference from `exact` at the nodes of one boundary.
template <class Solution, class Exact>
double error_on(const std::vector<Edge>& boundary, const Solution& solution, const Exact& exact) {
  double error = 0;
  for (const std::size_t node : nodes_of(boundary))
    farfield::verify::keep_worst(
        error, std::abs(solution.values[node] - exact(solution.mesh->nodes[node])));
  return error;
}
} // namespace shapes
