#pragma once
/// A conformal map that makes a slender body nearly round.

#include <farfield/exterior/meshing/options.hpp>

namespace farfield::exterior::detail {

/// Points as complex numbers. std::complex is specified for the built-in types only.
template <class Real>
Point<Real> times(const Point<Real>& a, const Point<Real>& b) {
  return a.x * b + a.y * perpendicular(b);
}

template <class Real>
Point<Real> over(const Point<Real>& a, const Point<Real>& b) {
  return Point<Real>{dot(b, a), cross(b, a)} / dot(b, b);
}

/// The Karman-Trefftz map (z - tail)/(z - nose) = ((zeta - 1)/(zeta + 1))^power. It opens a wedge
/// of angle (2 - power) pi at the tail, and with the poles at its foci makes an ellipse a circle.
template <class Real>
struct RoundingMap {
  Point<Real> tail;
  Point<Real> nose;
  Real power;

  /// The angle that the poles subtend at z, which picks the branch of the map.
  [[nodiscard]] Real subtended(const Point<Real>& z, const Real& near) const {
    return z == tail ? near : unwrapped(angle_between(z - nose, z - tail), near);
  }

  [[nodiscard]] Point<Real> forward(const Point<Real>& z, const Real& near) const {
    using std::pow;
    const Real size = pow(Real(norm(z - tail) / norm(z - nose)), Real(1 / power));
    const Point<Real> s = size * geometry::direction<Real>(subtended(z, near) / power);
    return over(Point<Real>{1, 0} + s, Point<Real>{1, 0} - s);
  }

  [[nodiscard]] Point<Real> back(const Point<Real>& zeta) const {
    using std::pow;
    const Point<Real> one{1, 0};
    const Point<Real> s = over(zeta - one, zeta + one);
    const Point<Real> w =
        Real(pow(norm(s), power)) * geometry::direction<Real>(power * argument(s));
    return nose + over(tail - nose, one - w);
  }
};

/// The parameter of the point of the body that is farthest from a given one.
template <class Real>
Real farthest_from(const Body<Real>& body, const Polygon<Real>& samples, const Point<Real>& from) {
  const auto distance = [&](const Point<Real>& p) { return norm(p - from); };
  const auto best = std::ranges::max_element(samples, {}, distance) - samples.begin();
  const Real step = probe_step<Real>();
  const auto slope = [&](const Real& t) {
    return dot(body(t + step) - body(t - step), body(t) - from);
  };
  return find_root<Real>(slope, Real(best - 1) / curve_samples, Real(best + 1) / curve_samples);
}

/// The focus of the ellipse that has the body's length and its curvature at the tip t. There is
/// none if that ellipse is nearly a circle.
template <class Real>
std::optional<Point<Real>> focus(const Body<Real>& body, const Real& t, const Point<Real>& other) {
  using std::sqrt;
  const Real step = probe_step<Real>();
  const Real bend_radius = norm(body(t + step) - body(t - step)) / (2 * turn_at(body, t));
  const Point<Real> half_axis = (other - body(t)) / Real(2);
  const Real roundness = bend_radius / norm(half_axis);
  if (!(roundness > 0 && 10 * roundness < 9)) return std::nullopt;
  return body(t) + Real(1 - sqrt(1 - roundness)) * half_axis;
}

/// The map with its poles in the two ends of the body, if it has two ends.
template <class Real>
std::optional<RoundingMap<Real>> rounding_map(const Body<Real>& body) {
  const Polygon<Real> samples = body.sampled();
  const bool wedge = !body.corners.empty();
  const Real tail_at = wedge ? Real(0) : farthest_from(body, samples, centroid(samples));
  const Real nose_at = farthest_from(body, samples, body(tail_at));
  const auto tail = wedge ? body(tail_at) : focus(body, tail_at, body(nose_at));
  const auto nose = focus(body, nose_at, body(tail_at));
  if (!tail || !nose || !contains(samples, *nose) || !(wedge || contains(samples, *tail)))
    return std::nullopt;
  return RoundingMap<Real>{*tail, *nose,
                           wedge ? Real(1 + turn_at(body, tail_at) / pi<Real>()) : Real(2)};
}

} // namespace farfield::exterior::detail
