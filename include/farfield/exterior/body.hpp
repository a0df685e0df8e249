#pragma once
/// The shape of a body: a closed curve with marked corners.

#include <farfield/exterior/numbers.hpp>

#include <functional>

namespace farfield::exterior {

namespace detail {
/// How many points stand for a curve in searches and checks.
inline constexpr int curve_samples = 1024;
} // namespace detail

template <RealNumber Real>
struct Body {
  /// The point at t in [0, 1], anticlockwise.
  std::function<Point<Real>(const Real&)> curve;
  /// The values of t in [0, 1) where the direction jumps, ascending.
  std::vector<Real> corners{};
  /// Whether the corner at t = 0 is a trailing edge, from which a flow leaves smoothly.
  bool trailing_edge = false;

  /// The curve, continued with period 1.
  Point<Real> operator()(const Real& t) const {
    using std::floor;
    return curve(Real(t - floor(t)));
  }

  /// The points at t = 0, 1/count, 2/count, ...
  [[nodiscard]] Polygon<Real> sampled(int count = detail::curve_samples) const {
    Polygon<Real> points;
    for (int i = 0; i < count; ++i) points.push_back(curve(Real(Real(i) / count)));
    return points;
  }

  [[nodiscard]] Body moved(const Point<Real>& by) const {
    return {[by, from = curve](const Real& t) { return from(t) + by; }, corners, trailing_edge};
  }
};

/// Semi-axes a along x and b along y.
template <RealNumber Real>
[[nodiscard]] Body<Real> ellipse(const Real& a, const Real& b, const Point<Real>& centre = {}) {
  detail::require_positive("the semi-axis along x", a);
  detail::require_positive("the semi-axis along y", b);
  return {[=](const Real& t) {
    const auto unit = geometry::direction<Real>(detail::full_turn<Real>() * t);
    return centre + Point<Real>{a * unit.x, b * unit.y};
  }};
}

template <RealNumber Real>
[[nodiscard]] Body<Real> circle(const Real& radius, const Point<Real>& centre = {}) {
  detail::require_positive("the radius of a circle", radius);
  return ellipse(radius, radius, centre);
}

/// The image under z + 1/z of the circle through z = 1 about (-thickness, camber). The trailing
/// edge is a cusp at (2, 0) and the chord is a little over 4.
template <RealNumber Real>
[[nodiscard]] Body<Real> joukowski(const Real& thickness, const Real& camber) {
  detail::require_positive("the thickness of a Joukowski airfoil", thickness);
  detail::require_finite("the camber of a Joukowski airfoil", camber);
  const Point<Real> centre{-thickness, camber};
  const Point<Real> spoke = Point<Real>{1, 0} - centre;
  const auto curve = [=](const Real& t) {
    const auto unit = geometry::direction<Real>(detail::full_turn<Real>() * t);
    const Point<Real> z = centre + unit.x * spoke + unit.y * perpendicular(spoke);
    return z + Point<Real>{z.x, -z.y} / dot(z, z);
  };
  return {curve, {Real(0)}, true};
}

} // namespace farfield::exterior
