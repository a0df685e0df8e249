#pragma once
/// Complex numbers that carry a bound on their rounding error.

#include <farfield/dsl/detail/elementary.hpp>
#include <farfield/dsl/detail/node.hpp>

#include <cmath>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {

/// False for a NaN too.
template <class Real>
bool is_finite(const Real& x) {
  return elementary::abs(x) <= std::numeric_limits<Real>::max();
}

/// std::complex is not specified for multiprecision types, hence the two parts.
template <class Real>
struct Bounded {
  Real re = 0;
  Real im = 0;
  Real error = 0; ///< to first order, in units of the machine epsilon

  [[nodiscard]] Real size() const { return elementary::abs(re) + elementary::abs(im); }

  [[nodiscard]] Real modulus() const {
    return im == Real(0) || !is_finite(size()) ? size() : elementary::sqrt(Real(re * re + im * im));
  }

  /// The result of one operation, whose operands' errors contribute `inherited`.
  [[gnu::noinline]] static Bounded rounded(const Real& re, const Real& im, const Real& inherited) {
    Bounded z{re, im, inherited};
    z.error = z.error + z.size();
    return z;
  }

  [[gnu::noinline]] friend Bounded operator+(const Bounded& a, const Bounded& b) {
    return rounded(a.re + b.re, a.im + b.im, a.error + b.error);
  }

  [[gnu::noinline]] friend Bounded operator*(const Bounded& a, const Bounded& b) {
    return rounded(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re,
                   a.error * b.size() + b.error * a.size());
  }

  [[nodiscard]] Bounded inverse() const {
    const Real square = re * re + im * im;
    return rounded(re / square, -im / square, error / square);
  }
};

template <class Real>
Bounded<Real> bounded_call(Op op, const Bounded<Real>& z, const Bounded<Real>& w) {
  using Number = Bounded<Real>;
  using elementary::Pair;
  const Real &x = z.re, &y = z.im, zero(0);
  if (!is_finite(z.size())) return {std::numeric_limits<Real>::quiet_NaN(), zero, zero};
  // Halving an argument and doubling the result adds errors in proportion to the argument.
  const Real error = z.error + Real(2) * z.size();
  switch (op) {
  case Op::exp: {
    const Real size = elementary::exp(x);
    const Pair<Real> turn(y, -1);
    return Number::rounded(size * turn.even, size * turn.odd, size * error);
  }
  case Op::sin:
  case Op::cos:
  case Op::sinh:
  case Op::cosh: {
    const int sign = op == Op::sin || op == Op::cos ? -1 : 1;
    const Pair<Real> a(x, sign), b(y, -sign);
    const Real inherited = (sign < 0 ? b.even : a.even) * error;
    if (op == Op::sin || op == Op::sinh)
      return Number::rounded(a.odd * b.even, a.even * b.odd, inherited);
    return Number::rounded(a.even * b.even, Real(sign) * a.odd * b.odd, inherited);
  }
  case Op::log:
    if (z.size() == zero) return {-std::numeric_limits<Real>::infinity(), zero, zero};
    return Number::rounded(elementary::log(z.modulus()), elementary::atan2(y, x),
                           error / z.modulus());
  case Op::sqrt: {
    if (z.size() == zero) return z;
    const Real large = elementary::sqrt(Real((z.modulus() + elementary::abs(x)) / Real(2)));
    const Real small = y / (large + large);
    if (!(x < zero)) return Number::rounded(large, small, z.error / large);
    return Number::rounded(elementary::abs(small), y < zero ? Real(-large) : large,
                           z.error / large);
  }
  case Op::abs: return {z.modulus(), zero, z.error};
  case Op::sign: return {Real(int{zero < x} - int{x < zero}), zero, zero};
  default: return (op == Op::min) == (x < w.re) ? z : w;
  }
}

} // namespace farfield::detail

FARFIELD_END_SETUP
