#pragma once
/// Grids and exact solutions that the tests share.

#include <farfield/curvilinear/solver.hpp>
#include <farfield/verify/worst.hpp>

#include <cmath>
#include <numbers>

namespace cases {

using namespace farfield;
using namespace farfield::curvilinear;
using Point = geometry::Point<double>;

inline constexpr double pi = std::numbers::pi;
inline constexpr std::array schemes{Placement::nodes, Placement::edges, Placement::cells};

inline Point square(double q1, double q2) { return {q1, q2}; }

/// Equation (6.3) of the paper, with a = 1/2.
inline Point paper(double q1, double q2) { return {q1, -1 + q2 * (1 - std::cos(2 * pi * q1) / 2)}; }

/// Equation (6.2).
inline double paper_potential(double x, double y) {
  return std::cosh(2 * pi * (y + 1)) * std::cos(2 * pi * x) / std::cosh(2 * pi);
}

/// Curved on all four sides, and orthogonal nowhere.
inline Point skewed(double q1, double q2) {
  return {q1 + 0.5 * q2 + 0.08 * std::sin(3 * q2 + q1),
          q2 + 0.2 * q1 + 0.08 * std::sin(4 * q1 - q2)};
}

/// The cells' aspect ratios run from 1:180 to 340:1.
inline Point stretched(double q1, double q2) {
  return {std::expm1(5 * q1) / std::expm1(5.0), std::expm1(6 * q2) / std::expm1(6.0)};
}

/// A potential with no symmetry, its normal derivative and its Laplacian.
inline double smooth(double x, double y) { return std::exp(x) * std::sin(2 * y + 1) + x * x * y; }
inline double smooth_flux(double x, double y, double nx, double ny) {
  return nx * (std::exp(x) * std::sin(2 * y + 1) + 2 * x * y) +
         ny * (2 * std::exp(x) * std::cos(2 * y + 1) + x * x);
}
inline double smooth_source(double x, double y) {
  return -3 * std::exp(x) * std::sin(2 * y + 1) + 2 * y;
}

/// The problem that `smooth` solves. Bits 0 to 3 make the left, right, bottom and top Dirichlet.
inline Problem<double> smooth_problem(unsigned sides) {
  const auto side = [&](unsigned bit) -> Condition<double> {
    if ((sides & bit) != 0) return dirichlet(smooth);
    return neumann(smooth_flux);
  };
  return {side(1), side(2), side(4), side(8), smooth_source};
}

inline double max_difference(const Field<double, 2>& a, const Field<double, 2>& b) {
  double largest = 0;
  for_each_point(a.box(), [&](const Indices<2>& node) {
    verify::keep_worst(largest, std::abs(a[node] - b[node]));
  });
  return largest;
}

template <class Exact>
double max_error(const Grid<double>& grid, const Field<double, 2>& phi, const Exact& exact) {
  Field<double, 2> expected(grid.shape());
  for_each_point(grid.nodes(),
                 [&](const auto& k) { expected[k] = exact(grid.x()[k], grid.y()[k]); });
  return max_difference(phi, expected);
}

} // namespace cases
