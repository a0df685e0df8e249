#pragma once
/// Laplace's equation in grid coordinates, and the three schemes of Khakimzyanov and Chubarova
/// (1997) as three placements of its coefficients.

#include <farfield/dsl/algebra.hpp>
#include <farfield/dsl/discretise.hpp>
#include <farfield/dsl/substitute.hpp>

namespace farfield::curvilinear {

/// Where the coefficients lie. The numbers are the paper's.
enum class Placement {
  nodes = 1, ///< Symmetric.
  edges = 2, ///< Exact on linear functions.
  cells = 3, ///< Both; but the two colours of the checkerboard are only weakly coupled.
};

constexpr bool is_symmetric(Placement scheme) { return scheme != Placement::edges; }

/// The coordinates q1 and q2 count the nodes, so all steps are one.
namespace flux_form {

inline constexpr Expression D1 = derivative<"q1">, D2 = derivative<"q2">;
inline constexpr Expression k11 = field<"k11">, k12 = field<"k12">;
inline constexpr Expression k21 = field<"k21">, k22 = field<"k22">;

inline constexpr Expression flux1 = k11 * D1 + k12 * D2;
inline constexpr Expression flux2 = k21 * D1 + k22 * D2;

/// The Jacobian times ∇².
inline constexpr Expression laplacian = D1 * flux1 + D2 * flux2;

struct Coefficients {
  Expression k11, k12, k22;
};

/// The coefficients for the mapping (x, y), given the derivatives or differences to use on it.
constexpr Coefficients coefficients(const Expression& d1, const Expression& d2, const Expression& x,
                                    const Expression& y, const Expression& orientation = 1) {
  const Expression x1 = d1(x), x2 = d2(x), y1 = d1(y), y2 = d2(y);
  const Expression scale = orientation / (x1 * y2 - x2 * y1);
  return {scale * (x2 * x2 + y2 * y2), -scale * (x1 * x2 + y1 * y2), scale * (x1 * x1 + y1 * y1)};
}

/// The derivative along an axis from the given nodes, a unit apart.
constexpr Expression unit_difference(const Expression& axis, const Nodes& nodes) {
  Expression sum;
  for (int n = 0; n < nodes.size(); ++n)
    sum += difference_weight(nodes, n, 1) * shift(axis, nodes[n]);
  return sum;
}

/// A flux in the cell that lies towards (s1, s2) from the node, at the fractions (a1, a2) of the
/// way across it: the coefficients of that point times the gradient of the bilinear interpolant.
constexpr Expression sampled(const Expression& flux, int s1, int s2, const Rational& a1,
                             const Rational& a2) {
  const Expression there = shift(D1, s1 * a1) * shift(D2, s2 * a2);
  return substitute(flux, k11, there(k11), k12, there(k12), k21, there(k21), k22, there(k22), //
                    D1, unit_difference(D1, {0, s1}) * interpolate(D2, s2 * a2, {0, s2}),     //
                    D2, unit_difference(D2, {0, s2}) * interpolate(D1, s1 * a1, {0, s1}));
}

/// The flow out of the quarter of a node's control volume that lies towards (s1, s2), each ±1,
/// through its two outer half faces. The schemes differ only in where they sample the fluxes.
constexpr Expression quadrant(Placement scheme, int s1, int s2) {
  const Rational half(1, 2);
  const auto outflow = [&](const Rational& along, const Rational& across) {
    return (s1 * sampled(flux1, s1, s2, along, across) +
            s2 * sampled(flux2, s1, s2, across, along)) /
           2;
  };
  if (scheme == Placement::nodes) return (outflow(0, 0) + outflow(1, 0)) / 2;
  return outflow(half, scheme == Placement::edges ? Rational(0) : half);
}

/// The stencil of an interior node.
constexpr Expression stencil(Placement scheme) {
  Expression sum;
  for (const int s1 : {-1, 1})
    for (const int s2 : {-1, 1}) sum += quadrant(scheme, s1, s2);
  return sum;
}

/// At the centre of each cell: one if it is part of the grid, zero if not.
inline constexpr Expression inside = field<"inside">;

/// The weight of neighbour (di, dj) in the equation of any node. On a wall two quadrants are
/// missing and in a corner three, and nothing flows through the faces that this lays bare.
constexpr Expression node_weight(Placement scheme, int di, int dj) {
  Expression sum;
  for (const int s1 : {-1, 1})
    for (const int s2 : {-1, 1})
      if (s1 * di >= 0 && s2 * dj >= 0)
        sum += (shift(D1, {s1, 2}) * shift(D2, {s2, 2}))(inside)*weight(
            quadrant(scheme, s1, s2), shift(D1, di) * shift(D2, dj));
  return sum;
}

} // namespace flux_form
} // namespace farfield::curvilinear
