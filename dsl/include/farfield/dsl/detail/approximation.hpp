#pragma once
/// The value of a normal form in floating point, during compilation too.

#include <farfield/dsl/detail/elementary.hpp>
#include <farfield/dsl/detail/polynomials.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {

/// A complex number. A constant may hold neither NaN nor infinity, so a value that does not exist
/// or is out of range is marked.
struct Approximate {
  double re = 0, im = 0;
  bool defined = true;

  [[nodiscard]] constexpr double size() const { return elementary::abs(re) + elementary::abs(im); }

  friend constexpr Approximate operator+(const Approximate& a, const Approximate& b) {
    return checked({a.re + b.re, a.im + b.im, a.defined && b.defined});
  }
  friend constexpr Approximate operator*(const Approximate& a, const Approximate& b) {
    return checked({a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re, a.defined && b.defined});
  }

  [[nodiscard]] constexpr Approximate inverse() const {
    if (size() < 1 / largest) return undefined();
    return {re / (re * re + im * im), -im / (re * re + im * im), defined};
  }

  static constexpr Approximate undefined() { return {0, 0, false}; }

private:
  static constexpr double largest = 1e120;
  static constexpr Approximate checked(const Approximate& z) {
    return z.size() < largest ? z : undefined();
  }
};

constexpr Approximate approximate_call(Op op, const Approximate& z, const Approximate& w) {
  if (!z.defined || !w.defined) return Approximate::undefined();
  using elementary::Pair;
  constexpr double largest_argument = 100;
  if (op == Op::abs) return {elementary::sqrt(z.re * z.re + z.im * z.im)};
  if (op == Op::exp || (op >= Op::sin && op <= Op::cosh)) {
    if (z.size() > largest_argument) return Approximate::undefined();
    const int sign = op == Op::sin || op == Op::cos ? -1 : 1;
    const Pair<double> x(z.re, sign), y(z.im, -sign);
    if (op == Op::exp) return Approximate{elementary::exp(z.re)} * Approximate{y.even, y.odd};
    if (op == Op::sin || op == Op::sinh) return {x.odd * y.even, x.even * y.odd};
    return {x.even * y.even, sign * x.odd * y.odd};
  }
  if (z.im != 0 || w.im != 0 || (op == Op::sqrt && z.re < 0) || (op == Op::log && z.re <= 0))
    return Approximate::undefined();
  if (op == Op::sqrt) return {elementary::sqrt(z.re)};
  if (op == Op::log) return {elementary::log(z.re)};
  if (op == Op::sign) return {z.re > 0 ? 1.0 : z.re < 0 ? -1.0 : 0.0};
  return (op == Op::min) == (z.re < w.re) ? z : w;
}

/// A sum that cancels to less than the fraction `noise` of its terms is taken as zero.
/// `value_of(atom)` gives a number for each symbol, derivatives and shifts included.
template <class ValueOf>
constexpr Approximate approximate(const Polynomials& algebra, Polynomial p, const ValueOf& value_of,
                                  double noise = 1e-12) {
  const auto of_atom = [&](int id) {
    const Atom& atom = algebra.atoms[id];
    if (algebra.is(id, Kind::imaginary)) return Approximate{0, 1};
    if (atom.op == Op::symbol) return Approximate{value_of(id)};
    const Approximate first = approximate(algebra, atom.first, value_of);
    if (atom.op == Op::add) return first;
    return approximate_call(atom.op, first, approximate(algebra, atom.second, value_of));
  };
  Approximate sum;
  double size = 0;
  for (int i = 0; i < p.count; ++i) {
    const Term t = algebra.term(p, i);
    Approximate product{t.number.as<double>()};
    for (const int monomial : {t.function, t.action})
      for (int m = monomial; m != 0; m = algebra.monomials[m].rest) {
        const auto [rest, id, exponent] = algebra.monomials[m];
        const Approximate base = exponent < 0 ? of_atom(id).inverse() : of_atom(id);
        for (int k = 0; k < exponent || k < -exponent; ++k) product = product * base;
      }
    sum = sum + product;
    size += product.size();
  }
  return {elementary::abs(sum.re) > noise * size ? sum.re : 0,
          elementary::abs(sum.im) > noise * size ? sum.im : 0, sum.defined};
}

/// True if p is clearly not zero at one of a few scattered points, of all signs and two sizes.
constexpr bool shows_nonzero(const Polynomials& algebra, Polynomial p) {
  constexpr int trials = 12;
  constexpr double far_above_rounding = 1e-7;
  for (unsigned trial = 0; trial < trials; ++trial) {
    const auto scattered = [trial](int atom) {
      unsigned bits = (static_cast<unsigned>(atom) * trials + trial + 1) * 2654435761U;
      bits = (bits ^ bits >> 15) * 2246822519U;
      const bool negative = trial % 3 != 0 && (bits >> 9 & 1U) != 0;
      return (0.2 + 0.7 * (bits >> 12) / (1 << 20)) * (negative ? -1 : 1) * (trial < 6 ? 1 : 8);
    };
    if (const Approximate z = approximate(algebra, p, scattered, far_above_rounding);
        z.defined && z.size() > 0)
      return true;
  }
  return false;
}

} // namespace farfield::detail

FARFIELD_END_SETUP
