#pragma once
/// Cauchy integrals that stay accurate up to the wall.
///
/// The trapezoid rule fails within a few steps of the contour. But a Cauchy integral is
/// holomorphic in the fluid, so its wall values determine it, through a barycentric formula in
/// which the errors of numerator and denominator cancel. One formula then serves every target, at
/// the cost of the plain sum.

#include <farfield/stokes/detail/contour.hpp>

namespace farfield::stokes::detail {

/// Σ_j columns[c][j]/(x - z_j) for `Count` columns, which share the reciprocals. A node at x
/// itself takes `coincident` as its reciprocal.
template <std::size_t Count, class Real>
std::array<Point<Real>, Count> cauchy_sums(const Point<Real>& x, const PackedPoints<Real>& nodes,
                                           const PackedPoints<Real>* columns,
                                           const Real& coincident) {
  using Pack = typename Simd<Real>::Pack;
  std::array<Block<Real>, Count> sums{};
  for (Index b = 0; b < nodes.size(); ++b) {
    const Pack dx = x.x - nodes[b].x;
    const Pack dy = x.y - nodes[b].y;
    const Pack squared = dx * dx + dy * dy;
    const Pack reciprocal = 1 / Simd<Real>::where_zero(squared, 1, squared);
    const Pack re = Simd<Real>::where_zero(squared, coincident, dx * reciprocal);
    const Pack im = dy * reciprocal;
#pragma GCC unroll 8
    for (std::size_t c = 0; c < Count; ++c) {
      sums[c].x += columns[c][b].x * re + columns[c][b].y * im;
      sums[c].y += columns[c][b].y * re - columns[c][b].x * im;
    }
  }
  std::array<Point<Real>, Count> result;
  for (std::size_t c = 0; c < Count; ++c) result[c] = total<Real>(sums[c]);
  return result;
}

/// The functions ∫σ(s)/(x - z(s)) ds of `Count` densities σ.
template <class Real, std::size_t Count>
class CauchyIntegrals {
public:
  using Values = std::array<Point<Real>, Count>;

  CauchyIntegrals(const Contour<Real>& contour, const std::array<Points<Real>, Count>& densities)
      : nodes_(contour.position), on_wall_(contour.size()),
        residue_{0, contour.bounded() ? Real(0) : Real(2 * pi<Real>())} {
    std::vector<PackedPoints<Real>> sources;
    sources.reserve(Count);
    for (const Points<Real>& density : densities)
      sources.push_back(weighted(contour, [&](Index j) { return density[j]; }));
    for_each_target<Real>(contour.size(), contour.size(), [&](Index i) {
      on_wall_[i] = cauchy_sums<Count>(contour.position[i], nodes_, sources.data(), Real(0));
    });
    for (std::size_t c = 0; c < Count; ++c) {
      add_own_terms(contour, densities[c], c);
      columns_.push_back(
          weighted(contour, [&](Index j) { return on_wall_[j][c] * contour.tangent[j]; }));
    }
    columns_.push_back(weighted(contour, [&](Index j) { return contour.tangent[j]; }));
  }

  /// The limits from the fluid at node j.
  [[nodiscard]] const Values& on_wall(Index j) const { return on_wall_[j]; }

  [[nodiscard]] Values operator()(const Point<Real>& x) const {
    // At a node, a reciprocal this large leaves that node's value alone in the quotient.
    const Real overwhelming = 1 / (epsilon<Real>() * epsilon<Real>());
    const auto sums = cauchy_sums<Count + 1>(x, nodes_, columns_.data(), overwhelming);
    const Point<Real> scale = inverse(sums[Count] - residue_);
    Values result;
    for (std::size_t c = 0; c < Count; ++c) result[c] = sums[c] * scale;
    return result;
  }

private:
  template <class Value>
  static PackedPoints<Real> weighted(const Contour<Real>& contour, const Value& value) {
    Points<Real> terms;
    for (const auto& piece : contour.pieces)
      for (Index j = piece.first; j < piece.end(); ++j) terms.push_back(piece.step * value(j));
    return PackedPoints<Real>(terms);
  }

  /// Completes the punctured sum: the regular part of the integrand at the node, and Plemelj's
  /// jump.
  void add_own_terms(const Contour<Real>& contour, const Points<Real>& density, std::size_t c) {
    const Points<Real> slope = contour.derivative(density);
    for (const auto& piece : contour.pieces)
      for (Index j = piece.first; j < piece.end(); ++j) {
        const Point<Real> ratio = density[j] / contour.tangent[j];
        const Point<Real> regular =
            (ratio * contour.bend[j] / Real(2) - slope[j]) / contour.tangent[j];
        on_wall_[j][c] += piece.step * regular - pi<Real>() * perpendicular(ratio);
      }
  }

  PackedPoints<Real> nodes_;
  std::vector<Values> on_wall_;
  std::vector<PackedPoints<Real>> columns_;
  Point<Real> residue_; // at infinity
};

/// ∫σ ln|x - z|² ds = ∫direct/(x - z) ds + conj(∫mirrored/(x - z) ds) + remainder(x), by parts.
///
/// A density has a periodic antiderivative only if its total is zero. So each wall's total is first
/// taken off as a multiple of dz/(z - anchor), whose potential is known.
template <class Real>
class LogarithmByParts {
public:
  LogarithmByParts(const Contour<Real>& contour, const Points<Real>& density)
      : direct(density), mirrored(density.size()) {
    using std::log;
    for (const auto& piece : contour.pieces) {
      Point<Real> sum{};
      for (const Point<Real>& value : piece.of(density)) sum += piece.step * value;
      const Point<Real> winding{0, (piece.is_hole ? -2 : 2) * pi<Real>()};
      for (Index j = piece.first; j < piece.end(); ++j) {
        const Point<Real> unit =
            contour.tangent[j] / (winding * (contour.position[j] - piece.anchor));
        direct[j] -= sum * unit;
        mirrored[j] = conj(density[j]) - conj(sum) * unit;
      }
      total += sum;
      const Point<Real> reach = contour.position[piece.first] - piece.anchor;
      if (piece.is_hole)
        holes_.emplace_back(piece.anchor, sum);
      else
        constant_ = Real(log(dot(reach, reach))) * sum;
    }
    for (Points<Real>* part : {&direct, &mirrored}) {
      *part = contour.transform(*part, contour, &Periodic<Real>::integral);
      for (Index j = 0; j < contour.size(); ++j) (*part)[j] = (*part)[j] * contour.tangent[j];
    }
  }

  [[nodiscard]] Point<Real> remainder(const Point<Real>& x) const {
    using std::log;
    Point<Real> result = constant_;
    for (const auto& [anchor, sum] : holes_) result += Real(log(dot(x - anchor, x - anchor))) * sum;
    return result;
  }

  Points<Real> direct;
  Points<Real> mirrored;
  Point<Real> total; ///< ∫σ ds

private:
  std::vector<std::pair<Point<Real>, Point<Real>>> holes_;
  Point<Real> constant_;
};

} // namespace farfield::stokes::detail
