#pragma once
/// One wall in the solver's units, and what can be asked of it alone.

#include <farfield/geometry/polygon.hpp>
#include <farfield/stokes/detail/periodic.hpp>

#include <bit>
#include <optional>
#include <span>

namespace farfield::stokes::detail {

/// The index in [0, count) at which `score` is largest.
template <class Score>
Index best_of(Index count, const Score& score) {
  Index best = 0;
  auto highest = score(best);
  for (Index j = 1; j < count; ++j)
    if (auto value = score(j); value > highest) {
      highest = std::move(value);
      best = j;
    }
  return best;
}

template <class Real>
Index nearest_of(const Points<Real>& points, const Point<Real>& x) {
  return best_of(std::ssize(points),
                 [&](Index j) -> Real { return -dot(x - points[j], x - points[j]); });
}

/// Enough samples to integrate the product of two series of this size, and to draw the curve.
inline Index fine_count(Index modes) {
  return static_cast<Index>(
      std::bit_ceil(static_cast<std::size_t>(std::max<Index>(4 * modes, 512))));
}

/// The parameter, near s, of the foot of a point that is close to a curve.
template <class Real>
Real project(const Periodic<Real>& curve, const Periodic<Real>& tangent, const Point<Real>& x,
             std::type_identity_t<Real> s) {
  for (int step = 0; step < 6; ++step) {
    const Point<Real> slope = tangent(s);
    s += dot(x - curve(s), slope) / dot(slope, slope);
  }
  return s;
}

/// A wall that runs with the fluid on its left.
template <class Real>
struct Outline {
  Periodic<Real> position;
  Periodic<Real> velocity;
  bool is_hole;
  Periodic<Real> tangent = position.derivative();
  geometry::Polygon<Real> polygon =
      position.sample(fine_count(std::max(position.size(), velocity.size())));
  Point<Real>
      anchor{};    ///< A point well inside the curve. `find_anchor` sets it and the next three.
  Real core = 0;   ///< The least distance from there to a vertex.
  Real reach = 0;  ///< The greatest.
  Real margin = 0; ///< The longest edge.

  [[nodiscard]] Index size() const { return std::ssize(polygon); }

  /// The size of what the samples fail to resolve in a series.
  [[nodiscard]] Real roughness(const Periodic<Real>& series) const {
    return largest(series.tail().sample(size()));
  }

  /// Where the curve turns too sharply for a rule that needs a smooth parametrisation.
  [[nodiscard]] std::optional<Point<Real>> corner() const {
    using std::abs;
    // A corner of angle θ leaves about θ/7 of the tangent in the tail of its spectrum.
    const Points<Real> slope = tangent.sample(size());
    const Points<Real> ripple = tangent.tail().sample(size());
    const Index worst = best_of(size(), [&](Index j) { return norm(ripple[j]); });
    if (50 * norm(ripple[worst]) > largest(slope)) return polygon[worst];
    // A cusp can have a smooth parametrisation that halts there.
    const auto turn = [&](Index j) -> Real {
      return abs(angle_between(slope[(j + size() - 1) % size()], slope[(j + 1) % size()]));
    };
    const Index sharpest = best_of(size(), turn);
    if (turn(sharpest) > 2) return polygon[sharpest];
    return std::nullopt;
  }

  /// Inscribes circles that touch the curve at a few places, and keeps the centre of the largest.
  void find_anchor() {
    constexpr Index places = 16;
    const Points<Real> slope = tangent.sample(places);
    for (Index c = 0; c < places; ++c) {
      const Point<Real>& foot = polygon[c * size() / places];
      const Point<Real> inward = perpendicular(is_hole ? -slope[c] : slope[c]) / norm(slope[c]);
      Real radius = 1;
      for (const Point<Real>& other : polygon)
        if (const Real depth = dot(other - foot, inward); depth > 0)
          radius = std::min<Real>(radius, dot(other - foot, other - foot) / (2 * depth));
      if (radius <= core) continue;
      core = radius;
      anchor = foot + radius * inward;
    }
    for (Index j = 0; j < size(); ++j) {
      reach = std::max(reach, norm(polygon[j] - anchor));
      margin = std::max(margin, norm(polygon[(j + 1) % size()] - polygon[j]));
    }
  }

  /// Whether the point is on the fluid's side of the curve, or within `slack` of it.
  [[nodiscard]] bool admits(const Point<Real>& x, const Real& slack) const {
    if (norm(x - anchor) < core - margin) return !is_hole;
    if (norm(x - anchor) > reach + margin) return is_hole;
    const auto edge = [&](Index j) { return polygon[(j + 1) % size()] - polygon[j]; };
    const auto along = [&](Index j) {
      return std::clamp<Real>(dot(x - polygon[j], edge(j)) / dot(edge(j), edge(j)), 0, 1);
    };
    const auto closeness = [&](Index j) -> Real {
      const Point<Real> offset = x - polygon[j] - along(j) * edge(j);
      return -dot(offset, offset);
    };
    const Index j = best_of(size(), closeness);
    if (-4 * closeness(j) > dot(edge(j), edge(j))) return geometry::contains(polygon, x) != is_hole;
    // This close, the polygon is not the curve: project onto the series itself.
    const Real s = project(position, tangent, x, (Real(j) + along(j)) * angle_step<Real>(size()));
    return cross(tangent(s), x - position(s)) >= -slack * norm(tangent(s));
  }
};

/// The volume that leaves the fluid in unit time, from samples at equal steps.
template <class Real>
Real outflow(std::span<const Point<Real>> velocity, std::span<const Point<Real>> tangent) {
  Real sum = 0;
  for (Index j = 0; j < std::ssize(velocity); ++j) sum += cross(velocity[j], tangent[j]);
  return sum * angle_step<Real>(std::ssize(velocity));
}

} // namespace farfield::stokes::detail
