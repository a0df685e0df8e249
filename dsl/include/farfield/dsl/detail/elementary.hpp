#pragma once
/// Elementary functions from the four arithmetic operations alone, to a few units in the last place
/// times the size of the argument.
///
/// The standard library's are not constexpr in C++20. Those of Boost.Multiprecision take longer to
/// compile than a whole simulation's kernels, and a verification calls each only a few times.

#include <farfield/dsl/detail/attributes.hpp>

#include <limits>

FARFIELD_BEGIN_SETUP

namespace farfield::detail::elementary {

template <class Real>
constexpr Real abs(const Real& x) {
  return x < Real(0) ? Real(-x) : x;
}

/// Of a number that is not negative. Newton's iteration falls to the root from above, until
/// rounding stops it.
template <class Real>
constexpr Real sqrt(const Real& square) {
  if (square == Real(0)) return square;
  const Real half = Real(1) / Real(2), step(1 << 16);
  Real root(1);
  while (root * root < square && root < std::numeric_limits<Real>::max() / step) root = root * step;
  while (square < root * root / (step * step)) root = root / step;
  for (;;) {
    const Real next = (root + square / root) * half;
    if (!(next < root)) return root < next ? root : next;
    root = next;
  }
}

/// cosh x and sinh x for a `sign` of 1; cos x and sin x for -1.
template <class Real>
struct Pair {
  Real even, odd;

  constexpr Pair(Real x, int sign) : even(1), odd(0) {
    int halvings = 0;
    for (; Real(1) < elementary::abs(x) && halvings < most_halvings; ++halvings) x = x / Real(2);
    Real term(1);
    for (int k = 1;
         std::numeric_limits<Real>::epsilon() * elementary::abs(x) < elementary::abs(term);
         k += 2) {
      term = term * x / Real(k);
      odd = odd + term;
      term = term * x / Real(sign * (k + 1));
      even = even + term;
    }
    for (; halvings > 0; --halvings) {
      const Real product = even * odd;
      even = even * even + Real(sign) * odd * odd;
      odd = product + product;
    }
  }

private:
  static constexpr int most_halvings = 4096; // so that an infinity ends the loop
};

template <class Real>
constexpr Real exp(const Real& x) {
  const Pair<Real> hyperbolic(elementary::abs(x), 1);
  const Real large = hyperbolic.even + hyperbolic.odd;
  return x < Real(0) ? Real(Real(1) / large) : large;
}

/// artanh z for a `sign` of 1 and arctan z for -1, where |z| is well below 1.
template <class Real>
constexpr Real inverse_tangent(const Real& z, int sign) {
  const Real ratio = Real(sign) * z * z;
  Real sum = z, power = z;
  for (int k = 3;
       std::numeric_limits<Real>::epsilon() * elementary::abs(z) < elementary::abs(power); k += 2) {
    power = power * ratio;
    sum = sum + power / Real(k);
  }
  return sum;
}

/// Of a number that is positive and finite.
template <class Real>
constexpr Real log(Real x) {
  Real scale(2);
  for (; Real(2) < x || x + x < Real(1); scale = scale + scale) x = elementary::sqrt(x);
  return scale * inverse_tangent(Real((x - Real(1)) / (x + Real(1))), 1);
}

/// The angle of the point (x, y), in (-π, π]. Each bisection adds the length to x.
template <class Real>
constexpr Real atan2(Real y, Real x) {
  if (y == Real(0) && !(x < Real(0))) return y;
  Real scale(1);
  for (; x < Real(4) * elementary::abs(y); scale = scale + scale) {
    const Real length = elementary::sqrt(Real(x * x + y * y));
    if (x < Real(0)) { // the same direction, without cancellation
      const Real up = y < Real(0) ? Real(x - length) : Real(length - x);
      x = elementary::abs(y);
      y = up;
    } else {
      x = x + length;
    }
  }
  return scale * inverse_tangent(Real(y / x), -1);
}

} // namespace farfield::detail::elementary

FARFIELD_END_SETUP
