#pragma once
/// A normal form as a Laurent series in ε, when every step h becomes ε h.

#include <farfield/dsl/detail/normal_form.hpp>

#include <algorithm>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {

/// ε^lowest (terms + O(ε^known)), where the terms hold the powers of ε from 0 on.
struct Series {
  Polynomial terms;
  int lowest, known;
};

/// Shifts become Taylor series in derivatives, wherever they stand. So do the denominators and the
/// calls that hold a shift or a step.
class SeriesExpansion {
public:
  /// `steps` lists their atoms. Each series is carried to `length` powers of ε.
  constexpr SeriesExpansion(NormalForm& algebra, const Buffer<int>& steps, int length)
      : algebra_(algebra), steps_(steps), length_(length),
        epsilon_(algebra.atom_for({Kind::parameter, Name{}, Name{}})) {
    algebra.truncate(epsilon_, length - 1);
  }

  constexpr Series operator()(Polynomial p) {
    Buffer<Series> parts;
    for (int i = 0; i < p.count; ++i) parts.push(of_term(algebra_.term(p, i)));
    Series total{{0, 0}, parts.empty() ? 0 : parts[0].lowest, length_};
    for (const Series& part : parts) total.lowest = std::min(total.lowest, part.lowest);
    Buffer<Term> list;
    for (const Series& part : parts) {
      algebra_.gather(list, part.terms, {1, power_of_epsilon(part.lowest - total.lowest), 0});
      total.known = std::min(total.known, part.known + part.lowest - total.lowest);
    }
    total.terms = algebra_.collect(list);
    return total;
  }

  constexpr Polynomial first_term(const Series& s) {
    return algebra_.coefficient(s.terms, epsilon_, 0);
  }

  /// The same series from its first term that is not zero. If there is none, nothing is known.
  constexpr Series trimmed(Series s) {
    while (s.known > 0 && algebra_.is_zero(first_term(s)))
      s = {times_epsilon(later_terms(s), -1), s.lowest + 1, s.known - 1};
    return s;
  }

  /// True if a denominator or an argument cancelled to all its length. No result then holds.
  [[nodiscard]] constexpr bool too_short() const { return too_short_; }

private:
  constexpr int power_of_epsilon(int k) { return algebra_.monomials.single(epsilon_, k); }

  constexpr Polynomial times_epsilon(Polynomial p, int k) {
    return algebra_.product(p, algebra_.single(1, power_of_epsilon(k)));
  }

  constexpr Polynomial later_terms(const Series& s) {
    return algebra_.select(s.terms,
                           [&](const Term& t) { return algebra_.power_in(t, epsilon_) > 0; });
  }

  [[nodiscard]] constexpr bool is_step(int atom) const {
    return std::find(steps_.begin(), steps_.end(), atom) != steps_.end();
  }

  [[nodiscard]] constexpr bool holds_epsilon(int id) const {
    const Atom& atom = algebra_.atoms[id];
    const auto in_monomial = [&](int m) {
      while (m != 0 && !holds_epsilon(algebra_.monomials[m].atom)) m = algebra_.monomials[m].rest;
      return m != 0;
    };
    for (const Polynomial p : {atom.first, atom.second})
      for (int i = 0; i < p.count; ++i)
        if (in_monomial(algebra_.term(p, i).function)) return true;
    return is_step(id) || algebra_.is(id, Kind::shift) || in_monomial(atom.action);
  }

  constexpr Series of_term(const Term& t) {
    Series result{of_action(t.action), 0, length_};
    int plain = t.function;
    for (int m = t.function; m != 0; m = algebra_.monomials[m].rest) {
      const auto [rest, atom, exponent] = algebra_.monomials[m];
      if (is_step(atom)) {
        result.lowest += exponent;
      } else if (holds_epsilon(atom)) {
        plain = algebra_.monomials.times(plain, atom, -exponent);
        const Series base = exponent < 0 ? inverse(of_atom(atom)) : of_atom(atom);
        for (int k = 0; k < exponent || k < -exponent; ++k)
          result = {algebra_.product(result.terms, base.terms), result.lowest + base.lowest,
                    std::min(result.known, base.known)};
      }
    }
    result.terms = algebra_.product(algebra_.single(t.number, plain), result.terms);
    return result;
  }

  /// A shift by k cells is exp(k ε h D).
  constexpr Polynomial of_action(int action) {
    if (action == 0) return algebra_.single(1);
    actions_.resize(action + 1, {0, -1});
    if (actions_[action].count >= 0) return actions_[action];
    const auto [rest, atom, exponent] = algebra_.monomials[action];
    Polynomial factor = algebra_.single(1, 0, algebra_.monomials.single(atom, exponent));
    if (algebra_.is(atom, Kind::shift)) {
      const Symbol shift = algebra_.symbol_of(atom);
      const int step = algebra_.atom_for({Kind::parameter, step_of(shift), Name{}});
      const int derivative = algebra_.atom_for({Kind::derivative, shift.name, Name{}});
      Buffer<Term> list;
      Rational number = 1;
      for (int k = 0; k < length_; ++k) {
        if (k > 0) number *= Rational(exponent, 2 * k);
        list.push({number, algebra_.monomials.times(power_of_epsilon(k), step, k),
                   algebra_.monomials.single(derivative, k)});
      }
      factor = algebra_.collect(list);
    }
    const Polynomial result = algebra_.product(of_action(rest), factor);
    actions_[action] = result;
    return result;
  }

  constexpr Series of_atom(int id) {
    const Atom atom = algebra_.atoms[id];
    if (atom.op == Op::add) return (*this)(atom.first);
    if (atom.op == Op::min || atom.op == Op::max) return (*this)(algebra_.without_extremum(id));
    if (atom.op != Op::symbol) return of_call(atom.op, (*this)(atom.first));
    const Symbol field = algebra_.symbol_of(id);
    const auto apply = [&](Term& t) {
      const int derived = algebra_.atom_for(field, std::exchange(t.action, 0));
      t.function = algebra_.monomials.times(t.function, derived, 1);
      return true;
    };
    return {algebra_.select(of_action(atom.action), apply), 0, length_};
  }

  constexpr Series inverse(Series s) {
    if (s = trimmed(s); s.known == 0) return give_up();
    const Polynomial reciprocal = algebra_.inverse(first_term(s));
    const Polynomial ratio = algebra_.product(reciprocal, later_terms(s));
    Polynomial sum = reciprocal;
    for (int k = 1; k < s.known; ++k)
      sum = algebra_.sum(reciprocal, algebra_.product(ratio, sum), -1);
    return {sum, -s.lowest, s.known};
  }

  constexpr Series of_call(Op op, Series s) {
    const bool homogeneous = op == Op::sqrt || op == Op::abs || op == Op::sign;
    if (homogeneous || op == Op::log || s.lowest < 0) s = trimmed(s);
    if (s.known == 0) return give_up();
    if (op == Op::sqrt ? s.lowest % 2 != 0
                       : !homogeneous && (op == Op::log ? s.lowest != 0 : s.lowest < 0))
      refuse("the stencil has no series in whole powers of the steps, because of its ",
             call_name(op), "; measure the order with verify");
    int lowest = op == Op::sqrt ? s.lowest / 2 : op == Op::abs ? s.lowest : 0;
    if (!homogeneous) s = {times_epsilon(s.terms, s.lowest), 0, s.known};

    const Polynomial centre = first_term(s), offset = later_terms(s);
    Polynomial sum = algebra_.call(op, centre), power = algebra_.single(1);
    for (int k = 1; k < s.known && offset.count > 0; ++k) {
      power = algebra_.product(algebra_.product(power, offset), algebra_.single({1, k}));
      sum = algebra_.sum(sum, algebra_.product(power, derivative_of(op, k, centre)));
    }
    return {sum, lowest, s.known};
  }

  /// The k-th derivative of a call at x, for k of 1 or more.
  constexpr Polynomial derivative_of(Op op, int k, Polynomial x) {
    const auto times = [&](const Rational& number, Polynomial p) {
      return algebra_.product(algebra_.single(number), p);
    };
    if (op == Op::exp) return algebra_.call(op, x);
    if (op == Op::sinh || op == Op::cosh)
      return algebra_.call((op == Op::sinh) == (k % 2 == 0) ? Op::sinh : Op::cosh, x);
    if (op == Op::sin || op == Op::cos) {
      const int quarters = k + (op == Op::cos ? 1 : 0);
      return times(quarters % 4 < 2 ? 1 : -1,
                   algebra_.call(quarters % 2 == 0 ? Op::sin : Op::cos, x));
    }
    if (op == Op::abs || op == Op::sign)
      return op == Op::abs && k == 1 ? algebra_.call(Op::sign, x) : Polynomial{0, 0};
    const Rational exponent = op == Op::sqrt ? Rational(1, 2) : Rational(0);
    Rational falling = op == Op::sqrt ? exponent : Rational(1);
    for (int j = 1; j < k; ++j) falling *= exponent - j;
    const Polynomial scaled = times(falling, algebra_.power(x, -k));
    return op == Op::sqrt ? algebra_.product(scaled, algebra_.call(op, x)) : scaled;
  }

  constexpr Series give_up() {
    too_short_ = true;
    return {{0, 0}, 0, 0};
  }

  NormalForm& algebra_;
  const Buffer<int>& steps_;
  int length_, epsilon_;
  bool too_short_ = false;
  Buffer<Polynomial> actions_;
};

} // namespace farfield::detail

FARFIELD_END_SETUP
