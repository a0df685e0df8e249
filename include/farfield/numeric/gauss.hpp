#pragma once
/// Gauss-Legendre quadrature in any precision.

#include <farfield/dsl/error.hpp>
#include <farfield/dsl/real_number.hpp>

#include <cmath>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

namespace farfield::numeric {

/// The integral of f is about the sum of weights[i] f(nodes[i]). The nodes ascend.
template <class Real>
struct QuadratureRule {
  std::vector<Real> nodes;
  std::vector<Real> weights;

  [[nodiscard]] std::size_t size() const { return nodes.size(); }
};

namespace detail {
/// The Legendre polynomial of degree n >= 1 and its derivative, at x in (-1, 1).
template <class Real>
std::pair<Real, Real> legendre_with_slope(int n, const Real& x) {
  Real previous = 1;
  Real value = x;
  for (int k = 1; k < n; ++k) {
    Real next = (Real(2 * k + 1) * x * value - Real(k) * previous) / Real(k + 1);
    previous = std::exchange(value, std::move(next));
  }
  return {value, Real(Real(n) * (previous - x * value) / ((1 - x) * (1 + x)))};
}
} // namespace detail

/// The rule on [from, to] that is exact for polynomials of degree below 2 * points.
template <class Real>
[[nodiscard]] QuadratureRule<Real> gauss_legendre(int points, const Real& from = Real(-1),
                                                  const Real& to = Real(1)) {
  using std::abs, std::cos;
  if (points < 1) throw InputError("a Gauss rule needs at least one point, not ", points);
  const auto n = static_cast<std::size_t>(points);
  const Real pi = farfield::detail::pi<Real>();
  const Real middle = (from + to) / 2;
  const Real half = (to - from) / 2;
  QuadratureRule<Real> rule{std::vector<Real>(n), std::vector<Real>(n)};
  for (std::size_t i = 0; 2 * i < n; ++i) {
    Real x = 2 * i + 1 == n ? Real(0) : Real(cos(pi * Real(4 * i + 3) / Real(4 * n + 2)));
    // Newton's method doubles the digits at each step, so 32 steps are enough for any type.
    for (int step = 0; step < 32; ++step) {
      const auto [value, slope] = detail::legendre_with_slope(points, x);
      x -= value / slope;
      if (abs(value) <= abs(slope) * std::numeric_limits<Real>::epsilon()) break;
    }
    const Real slope = detail::legendre_with_slope(points, x).second;
    rule.nodes[i] = middle - half * x;
    rule.nodes[n - 1 - i] = middle + half * x;
    rule.weights[i] = rule.weights[n - 1 - i] = 2 * half / ((1 - x) * (1 + x) * slope * slope);
  }
  return rule;
}

} // namespace farfield::numeric
