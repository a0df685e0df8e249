#pragma once
/// Derivatives, shifts and composition of normal forms.

#include <farfield/dsl/detail/polynomials.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {

class Calculus : public Polynomials {
public:
  /// The operator "q, then p".
  constexpr Polynomial compose(Polynomial p, Polynomial q) {
    if (!acts(p) || !varies(q)) return product(p, q);
    Buffer<Term> list;
    Buffer<Polynomial> known; // by action, since many terms of p share one
    for (int i = 0; i < p.count; ++i) {
      const Term t = term(p, i);
      gather(list, after(t.action, q, known), {t.number, t.function, 0});
    }
    return collect(list);
  }

  /// The function that p makes of the function f.
  constexpr Polynomial apply(Polynomial p, Polynomial f) {
    return select(compose(p, f), [this](Term& t) {
      for (; t.action != 0; t.action = monomials[t.action].rest)
        if (is(monomials[t.action].atom, Kind::derivative)) return false;
      return true;
    });
  }

  [[nodiscard]] constexpr bool acts(Polynomial p) const {
    for (int i = 0; i < p.count; ++i)
      if (term(p, i).action != 0) return true;
    return false;
  }

  constexpr Polynomial call(Op op, Polynomial f, Polynomial g = {0, 0}) {
    if (op == Op::min || op == Op::max) {
      const Polynomial difference = sum(f, g, -1);
      if (is_number(difference))
        return (op == Op::min) == first_number(difference).is_negative() ? f : g;
      call(Op::abs, difference); // it is rewritten with this, which must be the older atom
    } else if (op == Op::abs || op == Op::sign) {
      return signed_call(op, f);
    } else if (is_number(f)) {
      const Rational x = first_number(f);
      if (x == (op == Op::log ? 1 : 0))
        return single(op == Op::exp || op == Op::cos || op == Op::cosh ? 1 : 0);
      if (op == Op::sqrt && !x.is_negative())
        if (const Rational root(whole_root(x.numerator()), whole_root(x.denominator()));
            root * root == x)
          return single(root);
    }
    return of_atom(atom_for(op, f, g));
  }

  /// The atom min(f, g) or max(f, g) as (f + g ∓ |f - g|) / 2.
  constexpr Polynomial without_extremum(int id) {
    const Atom atom = atoms[id];
    const Polynomial distance = call(Op::abs, sum(atom.first, atom.second, -1));
    return product(single({1, 2}),
                   sum(sum(atom.first, atom.second), distance, atom.op == Op::min ? -1 : 1));
  }

private:
  [[nodiscard]] constexpr bool is_number(Polynomial f) const {
    return f.count == 0 || (f.count == 1 && term(f, 0).function == 0);
  }

  [[nodiscard]] constexpr Rational first_number(Polynomial f) const {
    return f.count == 0 ? 0 : term(f, 0).number;
  }

  /// The square root, rounded down.
  static constexpr std::int64_t whole_root(std::int64_t square) {
    std::int64_t root = square / 2 + square % 2;
    while (root > 1 && root > square / root) root = (root + square / root) / 2;
    return root;
  }

  /// abs or sign. All multiples of one argument share an atom.
  constexpr Polynomial signed_call(Op op, Polynomial f) {
    const auto of_number = [op](const Rational& x) {
      return op == Op::abs || x.is_zero() ? abs(x) : x / abs(x);
    };
    if (is_number(f)) return single(of_number(first_number(f)));
    for (int id = 0; id < atoms.size(); ++id)
      if (atoms[id].op == op && atoms[id].first.count == f.count)
        if (const auto multiple = ratio(f, atoms[id].first))
          return single(of_number(*multiple), monomials.single(id));
    if (op == Op::abs) signed_call(Op::sign, f); // as above
    return of_atom(atom_for(op, f));
  }

  /// The monomial `action` composed with q.
  [[gnu::noinline]] constexpr Polynomial after(int action, Polynomial q,
                                               Buffer<Polynomial>& known) {
    if (action == 0) return q;
    known.resize(action + 1, {0, -1});
    if (known[action].count >= 0) return known[action];
    const auto [rest, atom, exponent] = monomials[action];
    Buffer<Term> list;
    if (is(atom, Kind::shift)) {
      const Polynomial moved = shifted(after(rest, q, known), atom, exponent);
      gather(list, moved, {1, 0, monomials.single(atom, exponent)});
    } else { // Leibniz: D (f A) = f' A + f D A
      const Polynomial inner = after(monomials.times(action, atom, -1), q, known);
      gather(list, inner, {1, 0, monomials.single(atom)});
      gather(list, differentiated(inner, atom));
    }
    const Polynomial result = collect(list);
    known[action] = result;
    return result;
  }

  /// p with each coefficient differentiated.
  [[gnu::noinline]] constexpr Polynomial differentiated(Polynomial p, int derivative) {
    Buffer<Term> list;
    for (int i = 0; i < p.count; ++i) {
      const Term t = term(p, i);
      for (int m = t.function; m != 0; m = monomials[m].rest) {
        const auto [rest, atom, exponent] = monomials[m];
        if (!atoms[atom].varies) continue;
        const Polynomial inner = slope(atom, derivative);
        if (inner.count > 0)
          gather(list, inner,
                 {t.number * exponent, monomials.times(t.function, atom, -1), t.action});
      }
    }
    return collect(list);
  }

  [[gnu::noinline]] constexpr Polynomial slope(int id, int derivative) {
    const Atom atom = atoms[id];
    if (is(id, Kind::coordinate))
      return single(symbol_of(id).name == symbol_of(derivative).name ? 1 : 0);
    if (is(id, Kind::field))
      return of_atom(atom_for(symbol_of(id), monomials.times(atom.action, derivative, 1)));
    const Polynomial inner = differentiated(atom.first, derivative);
    if (inner.count == 0 && differentiated(atom.second, derivative).count == 0) return inner;
    return product(outer_slope(id), inner);
  }

  constexpr Polynomial outer_slope(int id) {
    const Polynomial f = atoms[id].first;
    switch (atoms[id].op) {
    case Op::add: return single(1);
    case Op::sqrt: return single({1, 2}, monomials.single(id, -1));
    case Op::exp: return of_atom(id);
    case Op::log: return inverse(f);
    case Op::sin: return call(Op::cos, f);
    case Op::cos: return product(single(-1), call(Op::sin, f));
    case Op::sinh: return call(Op::cosh, f);
    case Op::cosh: return call(Op::sinh, f);
    case Op::abs: return call(Op::sign, f);
    default: refuse("cannot differentiate through ", call_name(atoms[id].op));
    }
  }

  /// p with each coefficient read some half cells further on.
  [[gnu::noinline]] constexpr Polynomial shifted(Polynomial p, int shift, int halves) {
    Buffer<Term> list;
    for (int i = 0; i < p.count; ++i) {
      const Term t = term(p, i);
      Polynomial moved = single(1);
      int frozen = t.function;
      for (int m = t.function; m != 0; m = monomials[m].rest) {
        const auto [rest, atom, exponent] = monomials[m];
        if (!atoms[atom].varies) continue;
        frozen = monomials.times(frozen, atom, -exponent);
        moved = product(moved, power(shifted_atom(atom, shift, halves), exponent));
      }
      gather(list, moved, {t.number, frozen, t.action});
    }
    return collect(list);
  }

  [[gnu::noinline]] constexpr Polynomial shifted_atom(int id, int shift, int halves) {
    const Atom atom = atoms[id];
    if (is(id, Kind::field))
      return of_atom(atom_for(symbol_of(id), monomials.times(atom.action, shift, halves)));
    if (is(id, Kind::coordinate)) {
      if (symbol_of(id).name != symbol_of(shift).name) return of_atom(id);
      const int step = atom_for({Kind::parameter, step_of(symbol_of(shift)), Name{}});
      return sum(of_atom(id), of_atom(step), {halves, 2});
    }
    const Polynomial first = shifted(atom.first, shift, halves);
    return atom.op == Op::add ? first : call(atom.op, first, shifted(atom.second, shift, halves));
  }
};

} // namespace farfield::detail

FARFIELD_END_SETUP
