#pragma once
/// Complex numbers that carry a bound on their rounding error.

#include <farfield/dsl/detail/node.hpp>

#include <cmath>

namespace farfield::detail {

/// std::complex is not specified for multiprecision types, hence the two parts.
template <class Real>
struct Bounded {
  Real re = 0;
  Real im = 0;
  Real error = 0; ///< to first order, in units of the machine epsilon

  [[nodiscard]] Real size() const {
    using std::abs;
    return abs(re) + abs(im);
  }

  [[nodiscard]] Real modulus() const {
    using std::abs, std::sqrt;
    return im == 0 ? Real(abs(re)) : Real(sqrt(re * re + im * im));
  }

  /// The result of one operation, whose operands' errors contribute `inherited`.
  static Bounded rounded(const Real& re, const Real& im, const Real& inherited) {
    Bounded z{re, im, inherited};
    z.error += z.size();
    return z;
  }

  friend Bounded operator+(const Bounded& a, const Bounded& b) {
    return rounded(a.re + b.re, a.im + b.im, a.error + b.error);
  }

  friend Bounded operator*(const Bounded& a, const Bounded& b) {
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
  using std::abs, std::atan2, std::cos, std::cosh, std::exp, std::log, std::sin, std::sinh,
      std::sqrt;
  using Number = Bounded<Real>;
  const Real& x = z.re;
  const Real& y = z.im;
  switch (op) {
  case Op::exp: {
    const Real size = exp(x);
    return Number::rounded(size * cos(y), size * sin(y), size * z.error);
  }
  case Op::sin: return Number::rounded(sin(x) * cosh(y), cos(x) * sinh(y), cosh(y) * z.error);
  case Op::cos: return Number::rounded(cos(x) * cosh(y), -sin(x) * sinh(y), cosh(y) * z.error);
  case Op::sinh: return Number::rounded(sinh(x) * cos(y), cosh(x) * sin(y), cosh(x) * z.error);
  case Op::cosh: return Number::rounded(cosh(x) * cos(y), sinh(x) * sin(y), cosh(x) * z.error);
  case Op::log: return Number::rounded(log(z.modulus()), atan2(y, x), z.error / z.modulus());
  case Op::sqrt: {
    if (z.size() == 0) return z;
    const Real large = sqrt((z.modulus() + abs(x)) / 2);
    const Real small = y / (2 * large);
    if (x >= 0) return Number::rounded(large, small, z.error / large);
    return Number::rounded(abs(small), y < 0 ? Real(-large) : large, z.error / large);
  }
  case Op::abs: return {z.modulus(), 0, z.error};
  case Op::sign: return {Real(int{x > 0} - int{x < 0}), 0, 0};
  default: return (op == Op::min) == (x < w.re) ? z : w;
  }
}

} // namespace farfield::detail
