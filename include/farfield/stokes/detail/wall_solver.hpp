#pragma once
/// From velocities on the walls to a density: the choice of nodes, and extrapolation.

#include <farfield/stokes/detail/collocation.hpp>
#include <farfield/verify/richardson.hpp>

namespace farfield::stokes::detail {

/// The error of the rule of Sidi and Israeli has the powers h³, h⁵, h⁶, h⁷, …. Extrapolation is
/// linear, so that of the unit vectors gives the weight of each grid, coarsest first.
template <class Real>
verify::Extrapolation<Vector<Real>> extrapolation_weights(Index grids) {
  const auto units =
      tabulate(grids, [&](Index g) -> Vector<Real> { return Vector<Real>::Unit(grids, g); });
  if (grids == 1) return {units[0], Vector<Real>::Zero(1)};
  const auto powers =
      tabulate(grids - 1, [](Index k) { return k == 0 ? 3 : static_cast<int>(k) + 4; });
  return verify::richardson(units, powers);
}

inline int halvings(const WallOptions& options) {
  return options.quadrature == Quadrature::sidi_israeli ? options.extrapolations : 0;
}

/// The factored equations on one grid, or on several to extrapolate from. Everything is linear in
/// the density, so extrapolating it extrapolates velocity, pressure and forces at once.
template <class Real>
class WallSolver {
public:
  WallSolver(const Domain<Real>& domain, const std::vector<Index>& counts,
             const WallOptions& options)
      : fine(domain, tabulate(domain.size(), [&](Index k) { return 2 * counts[k]; })),
        weights_(extrapolation_weights<Real>(halvings(options) + 1)) {
    for (int level = halvings(options); level >= 0 && definite(); --level)
      levels_.emplace_back(
          Contour<Real>(domain,
                        tabulate(domain.size(), [&](Index k) { return counts[k] >> level; })),
          options.quadrature);
  }

  [[nodiscard]] bool definite() const { return levels_.empty() || levels_.back().definite(); }
  [[nodiscard]] const Contour<Real>& nodes() const { return levels_.back().contour; }

  /// The flow that has this velocity at `nodes()`.
  [[nodiscard]] Layer<Real> solve(const Points<Real>& velocity,
                                  const Point<Real>& total = {}) const {
    return {fine, combine(velocity, total, weights_.value)};
  }

  /// By how much the coarsest grid changes the extrapolated velocity on the walls.
  [[nodiscard]] std::optional<Real> extrapolation_error(const Points<Real>& velocity,
                                                        const Point<Real>& total) const {
    if (levels_.size() == 1) return std::nullopt;
    const Layer<Real> change(fine, combine(velocity, total, weights_.correction));
    return largest(velocities(change.on_wall(fine)));
  }

  /// Twice the nodes. Densities are interpolated onto it, so half of its nodes test the solution.
  Contour<Real> fine;

private:
  [[nodiscard]] Density<Real> combine(const Points<Real>& velocity, const Point<Real>& total,
                                      const Vector<Real>& weights) const {
    Density<Real> sum{Points<Real>(fine.size()), {}, std::vector<Real>(fine.pieces.size())};
    for (Index g = 0; g < std::ssize(levels_); ++g) {
      const Contour<Real>& contour = levels_[g].contour;
      const Index stride = nodes().size() / contour.size();
      Density<Real> density = levels_[g].solve(
          tabulate(contour.size(), [&](Index j) { return velocity[j * stride]; }), total);
      density.strength = contour.resample(density.strength, fine);
      sum.add(density, weights[g]);
    }
    return sum;
  }

  std::vector<Collocation<Real>> levels_; // coarsest first
  verify::Extrapolation<Vector<Real>> weights_;
};

} // namespace farfield::stokes::detail
