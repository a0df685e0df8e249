#pragma once
/// Points and vectors of the plane.

#include <cmath>
#include <ostream>
#include <type_traits>

namespace farfield::geometry {

/// A position or a displacement. `Real` may be any real or complex scalar.
template <class Real>
struct Point {
  Real x{};
  Real y{};

  constexpr Point& operator+=(const Point& other) { return *this = *this + other; }
  constexpr Point& operator-=(const Point& other) { return *this = *this - other; }

  friend constexpr Point operator+(const Point& a, const Point& b) {
    return {a.x + b.x, a.y + b.y};
  }
  friend constexpr Point operator-(const Point& a, const Point& b) {
    return {a.x - b.x, a.y - b.y};
  }
  friend constexpr Point operator-(const Point& a) { return {-a.x, -a.y}; }
  friend constexpr Point operator*(const Real& s, const Point& a) { return {s * a.x, s * a.y}; }
  friend constexpr Point operator*(const Point& a, const Real& s) { return s * a; }
  friend constexpr Point operator/(const Point& a, const Real& s) { return {a.x / s, a.y / s}; }
  friend constexpr bool operator==(const Point&, const Point&) = default;

  friend std::ostream& operator<<(std::ostream& out, const Point& p) {
    return out << '(' << p.x << ", " << p.y << ')';
  }
};

template <class Real>
Point(Real, Real) -> Point<Real>;

template <class Real>
[[nodiscard]] constexpr Real dot(const Point<Real>& a, const Point<Real>& b) {
  return a.x * b.x + a.y * b.y;
}

/// Positive if b points to the left of a.
template <class Real>
[[nodiscard]] constexpr Real cross(const Point<Real>& a, const Point<Real>& b) {
  return a.x * b.y - a.y * b.x;
}

template <class Real>
[[nodiscard]] Real norm(const Point<Real>& a) {
  using std::sqrt;
  return sqrt(dot(a, a));
}

/// The vector turned anticlockwise by a right angle.
template <class Real>
[[nodiscard]] constexpr Point<Real> perpendicular(const Point<Real>& a) {
  return {-a.y, a.x};
}

/// The unit vector at `angle` radians from the x axis.
template <class Real>
[[nodiscard]] Point<Real> direction(const std::type_identity_t<Real>& angle) {
  using std::cos, std::sin;
  return {cos(angle), sin(angle)};
}

/// The angle in [-pi, pi] that turns a towards b, positive if anticlockwise.
template <class Real>
[[nodiscard]] Real angle_between(const Point<Real>& a, const Point<Real>& b) {
  using std::atan2;
  return atan2(cross(a, b), dot(a, b));
}

template <class Real>
[[nodiscard]] bool is_finite(const Point<Real>& a) {
  using std::isfinite;
  return isfinite(a.x) && isfinite(a.y);
}

} // namespace farfield::geometry
