#pragma once
/// The normal form: sums of (number) (product of functions) (product of derivatives and shifts).

#include <farfield/dsl/detail/monomials.hpp>
#include <farfield/dsl/detail/node.hpp>
#include <farfield/dsl/rational.hpp>

#include <optional>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {

struct Term {
  Rational number;
  int function; ///< a monomial of the atoms that multiply
  int action;   ///< a monomial of derivatives and half shifts
};

using Polynomial = Run;

/// What monomials are made of:
///  - `Op::symbol`: a symbol; for a field, with the monomial `action` applied to it;
///  - a call, such as `Op::sin`, of the polynomials `first` and `second`;
///  - `Op::add`: the sum `first` as a whole, which occurs with negative powers only.
struct Atom {
  Op op;
  bool varies;
  int symbol;
  int action;
  Polynomial first, second;
};

/// Owns polynomials and their atoms, and does the arithmetic in which all factors commute.
class Polynomials {
public:
  Monomials monomials;
  Buffer<Atom> atoms;
  Buffer<Symbol> symbols;

  /// By value, because any arithmetic may move the terms.
  [[nodiscard]] constexpr Term term(Polynomial p, int i) const { return terms_[p.first + i]; }

  [[nodiscard]] constexpr bool is(int atom, Kind kind) const {
    return atoms[atom].op == Op::symbol && symbols[atoms[atom].symbol].kind == kind;
  }
  [[nodiscard]] constexpr Symbol symbol_of(int atom) const { return symbols[atoms[atom].symbol]; }

  [[nodiscard]] constexpr bool varies(Polynomial p) const {
    for (int i = 0; i < p.count; ++i)
      for (int m = term(p, i).function; m != 0; m = monomials[m].rest)
        if (atoms[monomials[m].atom].varies) return true;
    return false;
  }

  [[gnu::noinline]] constexpr int atom_for(const Symbol& s, int action = 0) {
    int index = 0;
    while (index < symbols.size() &&
           (symbols[index].kind != s.kind || symbols[index].name != s.name))
      ++index;
    if (index == symbols.size()) symbols.push(s);
    unify_steps(symbols[index], s);
    for (int atom = 0; atom < atoms.size(); ++atom)
      if (atoms[atom].symbol == index && atoms[atom].action == action) return atom;
    if (s.kind == Kind::imaginary) imaginary_ = atoms.size();
    const bool varying = s.kind == Kind::coordinate || s.kind == Kind::field;
    return atoms.push({Op::symbol, varying, index, action, {0, 0}, {0, 0}});
  }

  [[gnu::noinline]] constexpr int atom_for(Op op, Polynomial first, Polynomial second = {0, 0}) {
    for (int atom = 0; atom < atoms.size(); ++atom)
      if (const Atom known = atoms[atom];
          known.op == op && same(known.first, first) && same(known.second, second))
        return atom;
    // The square of a cosine is rewritten with the sine, which must therefore be the older atom.
    if (op == Op::cos || op == Op::cosh) atom_for(op == Op::cos ? Op::sin : Op::sinh, first);
    return atoms.push({op, varies(first) || varies(second), -1, 0, first, second});
  }

  [[gnu::noinline]] constexpr Polynomial single(const Rational& number, int function = 0,
                                                int action = 0) {
    if (number.is_zero()) return {0, 0};
    return {terms_.push(without_squares_of_i({number, function, action})), 1};
  }

  constexpr Polynomial of_atom(int atom, int power = 1) {
    return single(1, monomials.single(atom, power));
  }

  /// Appends the terms of `factor` times p to `out`.
  [[gnu::noinline]] constexpr void gather(Buffer<Term>& out, Polynomial p,
                                          const Term& factor = {1, 0, 0}) {
    for (int i = 0; i < p.count; ++i) {
      const Term t = terms_[p.first + i];
      const int function = monomials.product(t.function, factor.function);
      if (small_atom_ >= 0 && monomials.power_of(small_atom_, function) > small_limit_) continue;
      out.push({t.number * factor.number, function, monomials.product(t.action, factor.action)});
    }
  }

  /// The sum of the terms, like ones merged, in the order of their first appearance.
  [[gnu::noinline]] constexpr Polynomial collect(Buffer<Term>& list) {
    Interner places;
    for (int i = 0; i < list.size(); ++i) {
      const Term t = imaginary_ < 0 ? list[i] : without_squares_of_i(list[i]);
      const int known = places.size();
      const int place = places(t.function, t.action, 0);
      if (place == known)
        list[place] = t;
      else
        list[place].number += t.number;
    }
    const int first = terms_.size();
    for (int i = 0; i < places.size(); ++i)
      if (!list[i].number.is_zero()) terms_.push(list[i]);
    return {first, terms_.size() - first};
  }

  /// p + factor q.
  [[gnu::noinline]] constexpr Polynomial sum(Polynomial p, Polynomial q,
                                             const Rational& factor = 1) {
    Buffer<Term> list;
    gather(list, p);
    gather(list, q, {factor, 0, 0});
    return collect(list);
  }

  [[gnu::noinline]] constexpr Polynomial product(Polynomial p, Polynomial q) {
    if (p.count == 1 && q.count == 1 && small_atom_ < 0) {
      const Term a = terms_[p.first];
      const Term b = terms_[q.first];
      return single(a.number * b.number, monomials.product(a.function, b.function),
                    monomials.product(a.action, b.action));
    }
    Buffer<Term> list;
    for (int i = 0; i < p.count; ++i) gather(list, q, term(p, i));
    return collect(list);
  }

  /// Any integer power of a function.
  [[gnu::noinline]] constexpr Polynomial power(Polynomial f, int exponent) {
    if (exponent < 0) return power(inverse(f), -exponent);
    Polynomial result = single(1);
    for (int k = 0; k < exponent; ++k) result = product(result, f);
    return result;
  }

  [[gnu::noinline]] constexpr Polynomial inverse(Polynomial f) {
    if (f.count == 0) refuse("division by an expression that is zero");
    if (f.count > 1) return of_atom(atom_for(Op::add, f), -1);
    const Term t = term(f, 0);
    Polynomial result = single(1 / t.number);
    for (int m = t.function; m != 0; m = monomials[m].rest) {
      const auto [rest, atom, exponent] = monomials[m];
      result = product(result, atoms[atom].op == Op::add ? power(atoms[atom].first, -exponent)
                                                         : of_atom(atom, -exponent));
    }
    return result;
  }

  /// The terms for which `change(term)` is true, as it leaves them.
  template <class Change>
  constexpr Polynomial select(Polynomial p, Change change) {
    Buffer<Term> list;
    for (int i = 0; i < p.count; ++i)
      if (Term t = term(p, i); change(t)) list.push(t);
    return collect(list);
  }

  /// What multiplies exactly one monomial of derivatives and shifts.
  constexpr Polynomial weight(Polynomial p, int action) {
    return select(p, [action](Term& t) { return std::exchange(t.action, 0) == action; });
  }

  /// The number that makes p of q, term by term, if there is one. p has terms.
  constexpr std::optional<Rational> ratio(Polynomial p, Polynomial q) {
    const Term first = term(p, 0);
    for (int i = 0; i < q.count; ++i)
      if (const Term t = term(q, i); t.function == first.function && t.action == first.action)
        if (const Rational number = first.number / t.number; sum(p, q, -number).count == 0)
          return number;
    return std::nullopt;
  }

  /// From now on, products lose their terms with a power of `atom` above `limit`.
  constexpr void truncate(int atom, int limit) {
    small_atom_ = atom;
    small_limit_ = limit;
  }

private:
  constexpr bool same(Polynomial p, Polynomial q) {
    return p.count == q.count && (p.first == q.first || sum(p, q, -1).count == 0);
  }

  constexpr Term without_squares_of_i(Term t) {
    const int exponent = imaginary_ < 0 ? 0 : monomials.power_of(imaginary_, t.function);
    if (exponent == 0 || exponent == 1) return t;
    t.function = monomials.times(t.function, imaginary_, (exponent & 1) - exponent);
    if ((exponent & 2) != 0) t.number = -t.number;
    return t;
  }

  Buffer<Term> terms_;
  int imaginary_ = -1;
  int small_atom_ = -1;
  int small_limit_ = 0;
};

} // namespace farfield::detail

FARFIELD_END_SETUP
