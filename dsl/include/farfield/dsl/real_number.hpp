#pragma once
/// The scalars in which solvers and verifications compute.

#include <cmath>
#include <limits>

namespace farfield {

/// float, double, long double, or a floating type of Boost.Multiprecision.
template <class Real>
concept RealNumber =
    std::numeric_limits<Real>::is_specialized && !std::numeric_limits<Real>::is_integer;

namespace detail {
template <class Real>
Real pi() {
  using std::acos;
  static const Real value = acos(Real(-1));
  return value;
}
} // namespace detail

} // namespace farfield
