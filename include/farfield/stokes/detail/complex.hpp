#pragma once
/// Points read as complex numbers, in which plane Stokes flow takes its shortest form.
///
/// std::complex is unspecified for multiprecision scalars and does not combine with their
/// expression templates. These operators are seen only from inside stokes::detail.

#include <farfield/dsl/real_number.hpp>
#include <farfield/geometry/point.hpp>
#include <farfield/grid/box.hpp>

#include <limits>
#include <vector>

namespace farfield::stokes {

using geometry::Point;

namespace detail {

template <class Real>
using Points = std::vector<Point<Real>>;

using farfield::detail::pi;

template <class Real>
Real epsilon() {
  return std::numeric_limits<Real>::epsilon();
}

/// The angle between neighbours among `count` equal steps round a circle.
template <class Real>
Real angle_step(Index count) {
  return 2 * pi<Real>() / Real(count);
}

template <class Real>
Point<Real> conj(const Point<Real>& a) {
  return {a.x, -a.y};
}

template <class Real>
Point<Real> operator*(const Point<Real>& a, const Point<Real>& b) {
  return {a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};
}

template <class Real>
Point<Real> inverse(const Point<Real>& a) {
  return conj(a) / dot(a, a);
}

template <class Real>
Point<Real> operator/(const Point<Real>& a, const Point<Real>& b) {
  return a * inverse(b);
}

template <class Real>
Point<Real> power(const Point<Real>& a, int exponent) {
  Point<Real> result{1, 0};
  for (int k = 0; k < exponent; ++k) result = result * a;
  return result;
}

/// The larger of the two, or NaN if either is: a blown-up value must not hide in a maximum.
template <class Real>
Real worse(const Real& a, const Real& b) {
  using std::isnan;
  return a > b || isnan(a) ? a : b;
}

template <class Real>
Real largest(const Points<Real>& values) {
  Real result = 0;
  for (const Point<Real>& value : values) result = worse(result, norm(value));
  return result;
}

/// a + factor b.
template <class Real>
Points<Real> added(Points<Real> a, const Points<Real>& b,
                   const std::type_identity_t<Real>& factor = 1) {
  for (Index j = 0; j < std::ssize(a); ++j) a[j] += factor * b[j];
  return a;
}

template <class Real>
void append(Points<Real>& all, const Points<Real>& more) {
  all.insert(all.end(), more.begin(), more.end());
}

/// The list of `value(j)` for j from 0 to `count`.
template <class Value>
auto tabulate(Index count, const Value& value) {
  std::vector<decltype(value(count))> result;
  result.reserve(count);
  for (Index j = 0; j < count; ++j) result.push_back(value(j));
  return result;
}

} // namespace detail
} // namespace farfield::stokes
