#pragma once
/// Angles and checks of numbers, in any precision.

#include <farfield/dsl/error.hpp>
#include <farfield/dsl/real_number.hpp>
#include <farfield/geometry/polygon.hpp>

namespace farfield::exterior {

using geometry::Point;
using geometry::Polygon;

namespace detail {

using farfield::detail::pi;

template <class Real>
Real full_turn() {
  return 2 * pi<Real>();
}

template <class Real>
Real degrees(int angle) {
  return pi<Real>() * angle / 180;
}

template <class Real>
Real argument(const Point<Real>& a) {
  return angle_between(Point<Real>{1, 0}, a);
}

/// The angle, plus the whole turns that bring it closest to `near`.
template <class Real>
Real unwrapped(const Real& angle, const Real& near) {
  using std::round;
  return angle + full_turn<Real>() * round((near - angle) / full_turn<Real>());
}

template <class Real>
void require_positive(const char* name, const Real& value) {
  using std::isfinite;
  if (!(value > 0) || !isfinite(value))
    throw InputError(name, " must be positive and finite, not ", value);
}

template <class Real>
void require_finite(const char* name, const Real& value) {
  using std::isfinite;
  if (!isfinite(value)) throw InputError(name, " must be finite, not ", value);
}

} // namespace detail
} // namespace farfield::exterior
