#pragma once
/// The trapezoid rule on all the walls.

#include <farfield/stokes/detail/domain.hpp>

namespace farfield::stokes::detail {

/// Nodes at equal parameter steps, wall after wall. Functions on them are flat lists.
template <class Real>
struct Contour {
  struct Piece {
    Index first;
    Index count;
    Real step;
    Point<Real> anchor;
    bool is_hole;

    [[nodiscard]] Index end() const { return first + count; }
    [[nodiscard]] std::span<const Point<Real>> of(const Points<Real>& values) const {
      return std::span(values).subspan(first, count);
    }
  };

  Contour(const Domain<Real>& domain, const std::vector<Index>& counts) {
    for (Index k = 0; k < domain.size(); ++k) {
      const Outline<Real>& wall = domain.walls[k];
      pieces.push_back({size(), counts[k], angle_step<Real>(counts[k]), wall.anchor, wall.is_hole});
      append(position, wall.position.sample(counts[k]));
      append(tangent, wall.tangent.sample(counts[k]));
      append(bend, wall.tangent.derivative().sample(counts[k]));
      append(velocity, wall.velocity.sample(counts[k]));
    }
  }

  [[nodiscard]] Index size() const { return std::ssize(position); }
  [[nodiscard]] bool bounded() const { return !pieces[0].is_hole; }

  /// Applies `map(series)` to the interpolant on each wall, and samples it on the nodes of `onto`.
  template <class Map>
  [[nodiscard]] Points<Real> transform(const Points<Real>& values, const Contour& onto,
                                       const Map& map) const {
    Points<Real> result;
    for (Index k = 0; k < std::ssize(pieces); ++k) {
      const auto part = pieces[k].of(values);
      const Periodic<Real> series(Points<Real>(part.begin(), part.end()));
      append(result, std::invoke(map, series).sample(onto.pieces[k].count));
    }
    return result;
  }

  [[nodiscard]] Points<Real> resample(const Points<Real>& values, const Contour& onto) const {
    return transform(values, onto, std::identity{});
  }

  /// With respect to the parameter.
  [[nodiscard]] Points<Real> derivative(const Points<Real>& values) const {
    return transform(values, *this, &Periodic<Real>::derivative);
  }

  std::vector<Piece> pieces;
  Points<Real> position;
  Points<Real> tangent;  ///< dz/ds
  Points<Real> bend;     ///< d²z/ds²
  Points<Real> velocity; ///< As prescribed.
};

} // namespace farfield::stokes::detail
