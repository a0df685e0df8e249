#pragma once
/// A map from a rectangle onto the fluid, for volume integrals.

#include <farfield/stokes/detail/domain.hpp>

namespace farfield::stokes::detail {

/// y(ρ, s) = inner(s) + ρ (outer(s) - inner(s)) for 0 < ρ < 1. Both curves run anticlockwise. In a
/// star-shaped domain the inner one is a point.
template <class Real>
struct Chart {
  Periodic<Real> inner;
  Periodic<Real> outer;

  /// The curve that lies on a wall of the domain.
  [[nodiscard]] const Periodic<Real>& along(Index wall) const { return wall == 0 ? outer : inner; }

  /// The value of s at each of some points of that wall.
  [[nodiscard]] std::vector<Real> parameters(Index wall,
                                             std::span<const Point<Real>> points) const {
    const Periodic<Real> tangent = along(wall).derivative();
    const Points<Real> samples = along(wall).sample(fine_count(tangent.size()));
    return tabulate(std::ssize(points), [&](Index j) {
      const Real start =
          Real(nearest_of(samples, points[j])) * angle_step<Real>(std::ssize(samples));
      return project(along(wall), tangent, points[j], start);
    });
  }

  /// The least sine of the angle at which a spoke meets a wall. The Jacobian is linear in ρ, so the
  /// map is one to one if this is positive.
  [[nodiscard]] Real transversality() const {
    const Index count = fine_count(std::max(inner.size(), outer.size()));
    const Points<Real> spokes = added(outer.sample(count), inner.sample(count), -1);
    Real least = 1;
    for (const Periodic<Real>* curve : {&inner, &outer}) {
      if (curve->size() == 1) continue;
      const Points<Real> tangent = curve->derivative().sample(count);
      for (Index j = 0; j < count; ++j)
        least = std::min<Real>(least,
                               cross(spokes[j], tangent[j]) / (norm(spokes[j]) * norm(tangent[j])));
    }
    return least;
  }

  /// The ratio of spokes to rings at which the widest cells are square: 4 for a disk.
  [[nodiscard]] Real aspect() const {
    constexpr Index count = 128;
    const Real length = largest(added(outer.sample(count), inner.sample(count), -1));
    return 4 * largest(outer.derivative().sample(count)) / length;
  }
};

/// The argument in [-1/2, 1/2], the width of the domain, at which a concave function is largest.
template <class Real, class Function>
Real concave_maximum(const Function& function) {
  Real low = Real(-1) / 2;
  Real high = -low;
  for (int step = 0; step < 20; ++step) {
    const Real third = (high - low) / 3;
    if (function(low + third) < function(high - third))
      low += third;
    else
      high -= third;
  }
  return (low + high) / 2;
}

/// Spokes from the centroid, or, if they graze the wall, from the point farthest from all tangents.
template <class Real>
Chart<Real> star_chart(const Outline<Real>& wall) {
  const auto from = [&](const Point<Real>& centre) {
    return Chart<Real>{Periodic<Real>(Points<Real>{centre}), wall.position};
  };
  Points<Real> tangent = wall.tangent.sample(wall.size());
  Point<Real> moment{};
  Real area = 0;
  for (Index j = 0; j < wall.size(); ++j) {
    area += cross(wall.polygon[j], tangent[j]) / 2;
    moment += Real(cross(wall.polygon[j], tangent[j]) / 3) * wall.polygon[j];
    tangent[j] = tangent[j] / norm(tangent[j]);
  }
  Chart<Real> central = from(moment / area);
  if (5 * central.transversality() > 1) return central;

  const auto clearance = [&](const Real& x, const Real& y) {
    Real least = 1;
    for (Index j = 0; j < wall.size(); ++j)
      least = std::min(least, cross(wall.polygon[j] - Point<Real>{x, y}, tangent[j]));
    return least;
  };
  const auto best_y = [&](const Real& x) {
    return concave_maximum<Real>([&](const Real& y) { return clearance(x, y); });
  };
  const Real x = concave_maximum<Real>([&](const Real& t) { return clearance(t, best_y(t)); });
  const Chart<Real> other = from({x, best_y(x)});
  return other.transversality() > central.transversality() ? other : central;
}

/// The inner curve, parametrised anew to lie on the rays from its anchor to the outer curve.
template <class Real>
Periodic<Real> along_rays(const Outline<Real>& hole, const Outline<Real>& wall) {
  const Real step = angle_step<Real>(hole.size());
  Periodic<Real> result(tabulate(wall.size(), [&](Index j) {
    const Point<Real> ray = wall.polygon[j] - hole.anchor;
    Real s = step * Real(best_of(hole.size(), [&](Index i) -> Real {
               return dot(hole.polygon[i] - hole.anchor, ray) / norm(hole.polygon[i] - hole.anchor);
             }));
    for (int newton = 0; newton < 8; ++newton)
      s -= cross(hole.position(s) - hole.anchor, ray) / cross(hole.tangent(s), ray);
    return hole.position(s);
  }));
  result.truncate(4 * epsilon<Real>());
  return result;
}

/// Spokes between points of equal parameter, after the shift that makes them shortest; or along
/// rays, if the two parametrisations do not suit each other.
template <class Real>
Chart<Real> ring_chart(const Outline<Real>& wall, const Outline<Real>& hole) {
  constexpr Index count = 256;
  const Periodic<Real> inner = hole.position.reversed();
  const Points<Real> from = inner.sample(count);
  const Points<Real> to = wall.position.sample(count);
  const Index shift = best_of(count, [&](Index by) {
    Real sum = 0;
    for (Index j = 0; j < count; ++j) sum += dot(from[(j + by) % count], to[j]);
    return sum;
  });
  Chart<Real> matched{inner.advanced(Real(shift) * angle_step<Real>(count)), wall.position};
  if (5 * matched.transversality() > 1) return matched;
  const Chart<Real> radial{along_rays(hole, wall), wall.position};
  // The rays cover the hole's wall smoothly only if it is star-shaped too.
  const bool smooth =
      1'000'000 * wall.roughness(radial.inner) < 1 || 4 * radial.inner.size() < wall.size();
  return smooth && radial.transversality() > matched.transversality() ? radial : matched;
}

template <class Real>
Chart<Real> chart_of(const Domain<Real>& domain) {
  const char* const need =
      "a body force or inertia needs a star-shaped domain or a ring between two curves";
  if (!domain.bounded) throw InputError(need, ", not an unbounded fluid");
  if (domain.size() > 2)
    throw InputError(need, ", not a domain with ", domain.size() - 1, " holes");
  const bool ring = domain.size() == 2;
  Chart<Real> chart =
      ring ? ring_chart(domain.walls[0], domain.walls[1]) : star_chart(domain.walls[0]);
  if (100 * chart.transversality() > 1) return chart;
  throw InputError(need, ring ? ", but straight spokes cannot fill the ring between walls 0 and 1"
                              : ", but wall 0 is not star-shaped: no point sees all of it");
}

} // namespace farfield::stokes::detail
