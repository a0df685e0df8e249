#pragma once
/// The linear system that the methods solve, and the passes over the grid that they share.

#include <farfield/curvilinear/detail/lines.hpp>

#include <cmath>
#include <limits>
#include <numeric>
#include <vector>

namespace farfield::curvilinear::detail {

/// Which of the two nearly separate sets of nodes a node is in, for a scheme that has them.
inline std::size_t colour(const Indices<2>& node, bool checkerboard = true) {
  return checkerboard && (node[0] + node[1]) % 2 != 0 ? 1 : 0;
}

/// The equations of the nodes whose potential is not prescribed.
///
/// Its vectors are zero outside `unknowns`, so the weights of prescribed nodes need no removing.
template <class Real>
struct System {
  using Vector = Field<Real, 2>;

  const Weights<Real>& weights;
  Box<2> unknowns;
  bool checkerboard = false; ///< Away from Dirichlet sides, (−1)^(i+j) solves the equations.

  /// With no Dirichlet side, constants (and the checkerboard) solve the homogeneous system.
  [[nodiscard]] bool singular() const { return unknowns == weights.nodes(); }

  [[nodiscard]] Index length() const { return unknowns.extent(1); }
  [[nodiscard]] Vector vector() const { return Vector(unknowns, 1); }
  [[nodiscard]] Real* line(Vector& x, Index i) const { return &x(i, unknowns.lower[1]); }
  [[nodiscard]] const Real* line(const Vector& x, Index i) const {
    return &x(i, unknowns.lower[1]);
  }
  [[nodiscard]] Block<Real> block(Index i, Index di) const {
    return {weights, i, di, unknowns.lower[1]};
  }

  /// Adds up `term(i)` over the lines, in an order that does not depend on the number of threads.
  template <class Term>
  Real sum(const Term& term) const {
    std::vector<Real> terms(static_cast<std::size_t>(unknowns.extent(0)));
    for_each_line(unknowns, [&](Index i) { terms[i - unknowns.lower[0]] = term(i); });
    return std::accumulate(terms.begin(), terms.end(), Real(0));
  }

  [[nodiscard]] Real dot(const Vector& a, const Vector& b, Index i) const {
    return line_dot(line(a, i), line(b, i), length());
  }

  [[nodiscard]] Real dot(const Vector& a, const Vector& b) const {
    return sum([&](Index i) { return dot(a, b, i); });
  }

  /// y = a x + b y on line i.
  void combine(const Real& a, const Vector& x, const Real& b, Vector& y, Index i) const {
    const Real* from = line(x, i);
    Real* to = line(y, i);
    along_line<Real>(length(), [=](Index j) { to[j] = a * from[j] + b * to[j]; });
  }

  /// y = A x on line i.
  void multiply(const Vector& x, Vector& y, Index i) const { multiply(x, line(y, i), i); }

  void multiply(const Vector& x, Real* to, Index i) const {
    const Block<Real> west = block(i, -1), own = block(i, 0), east = block(i, 1);
    const Real *left = line(x, i - 1), *middle = line(x, i), *right = line(x, i + 1);
    along_line<Real>(length(), [=](Index j) {
      to[j] = west.times(left, j) + own.times(middle, j) + east.times(right, j);
    });
  }

  /// Sets r = b − A x and returns its norm.
  Real residual(const Vector& b, const Vector& x, Vector& r) const {
    using std::sqrt;
    return sqrt(sum([&](Index i) {
      multiply(x, r, i);
      combine(1, b, -1, r, i);
      return dot(r, r, i);
    }));
  }

  /// The norm of the residual that rounding alone leaves: each of the nine products is uncertain
  /// by about ε times the central one, and an iteration piles up a few such errors.
  [[nodiscard]] Real rounding_level(const Vector& x) const {
    using std::sqrt;
    const Real squares = sum([&](Index i) {
      const Real *centre = block(i, 0).level, *value = line(x, i);
      Real total = 0;
      for (Index j = 0; j < length(); ++j) total += centre[j] * value[j] * centre[j] * value[j];
      return total;
    });
    return 2 * std::numeric_limits<Real>::epsilon() * sqrt(squares);
  }
};

} // namespace farfield::curvilinear::detail
