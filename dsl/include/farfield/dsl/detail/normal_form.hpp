#pragma once
/// From expressions to normal forms, and the test for zero.

#include <farfield/dsl/detail/approximation.hpp>
#include <farfield/dsl/detail/calculus.hpp>
#include <farfield/dsl/expression.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {

class NormalForm : public Calculus {
public:
  /// Numbers the atoms, which are so printed in the order in which the user wrote them, and learns
  /// the steps of the shifts. Of several expressions, introduce all before converting any.
  constexpr void introduce(const Expression& e) {
    for (int s = 0; s < e.graph().symbol_count; ++s) atom_for(e.graph().symbol_at(s));
  }

  constexpr Polynomial operator()(const Expression& e) {
    introduce(e);
    Buffer<Polynomial> known(e.graph().size, {0, -1});
    return convert(e.graph(), e.root(), known);
  }

  constexpr Polynomial difference(const Expression& a, const Expression& b) {
    introduce(a);
    introduce(b);
    const Polynomial left = (*this)(a);
    return sum(left, (*this)(b), -1);
  }

  /// True if the known identities make p zero.
  constexpr bool vanishes(Polynomial p) { return cleared(p).count == 0; }

  /// The same where a wrong "no" would give a wrong result. Calls have further identities, so an
  /// expression with calls has to show a value that is not zero; if it shows none, this refuses.
  constexpr bool is_zero(Polynomial p) {
    const Polynomial rest = cleared(p);
    if (rest.count == 0) return true;
    for (const Polynomial form : {p, rest})
      for (int i = 0; i < form.count; ++i)
        for (int m = term(form, i).function; m != 0; m = monomials[m].rest)
          if (const Op op = atoms[monomials[m].atom].op; is_call(op)) {
            if (shows_nonzero(*this, p)) return false;
            refuse("cannot decide whether a coefficient is zero: it seems so, but by no known "
                   "identity of ",
                   call_name(op));
          }
    return false;
  }

  /// The number that p simplifies to, if any.
  constexpr std::optional<Rational> number_in(Polynomial p) {
    if (p.count == 1 && term(p, 0).function == 0 && term(p, 0).action == 0)
      return term(p, 0).number;
    // Clearing the denominators of p - x leaves a - x b, and p is a number if a / b is one.
    const int x = atom_for({Kind::parameter, Name{}, Name{}});
    const Polynomial whole = cleared(sum(p, of_atom(x), -1));
    const Polynomial a = coefficient(whole, x, 0);
    if (a.count == 0) return Rational(0);
    const std::optional<Rational> opposite = ratio(a, coefficient(whole, x, 1));
    return opposite ? std::optional(-*opposite) : std::nullopt;
  }

  /// A multiple of p without relations among its atoms, and so without terms if p is zero.
  /// Clears denominators, and rewrites min, max, abs and the squares of roots and cosines, from the
  /// newest atom to the oldest. An atom is made of older ones only, so none comes back.
  constexpr Polynomial cleared(Polynomial p) {
    for (int id = atoms.size() - 1; id >= 0 && p.count > 0; --id) {
      const Atom atom = atoms[id];
      if (atom.op == Op::add) p = eliminate(p, id, 1, atom.first);
      if (atom.op == Op::sqrt) p = eliminate(p, id, 2, atom.first);
      if (atom.op == Op::min || atom.op == Op::max) p = eliminate(p, id, 1, without_extremum(id));
      if (atom.op == Op::abs)
        p = eliminate(p, id, 1, product(call(Op::sign, atom.first), atom.first));
      if (atom.op == Op::cos || atom.op == Op::cosh) {
        const int sine = atom_for(atom.op == Op::cos ? Op::sin : Op::sinh, atom.first);
        p = eliminate(p, id, 2, sum(single(1), of_atom(sine, 2), atom.op == Op::cos ? -1 : 1));
      }
    }
    return p;
  }

  /// The power of an atom in a term, whether it multiplies or acts.
  [[nodiscard]] constexpr int power_in(const Term& t, int atom) const {
    return monomials.power_of(atom, t.function) + monomials.power_of(atom, t.action);
  }

  /// What multiplies the given power of the atom.
  constexpr Polynomial coefficient(Polynomial p, int atom, int exponent) {
    const bool acting = is(atom, Kind::derivative) || is(atom, Kind::shift);
    return select(p, [&](Term& t) {
      if (power_in(t, atom) != exponent) return false;
      int& monomial = acting ? t.action : t.function;
      monomial = monomials.times(monomial, atom, -exponent);
      return true;
    });
  }

  /// The highest power of the atom whose coefficient does not vanish; 0 if p itself does.
  constexpr int degree(Polynomial p, int atom) {
    while (p.count > 0) {
      int top = power_in(term(p, 0), atom);
      for (int i = 1; i < p.count; ++i)
        if (const int k = power_in(term(p, i), atom); k > top) top = k;
      if (!is_zero(coefficient(p, atom, top))) return top;
      p = select(p, [&](const Term& t) { return power_in(t, atom) < top; });
    }
    return 0;
  }

  /// True if the atom stands inside a call or a denominator, where its powers are not counted.
  [[nodiscard, gnu::noinline]] constexpr bool is_enclosed(int atom, Polynomial p,
                                                          bool inside = false) const {
    for (int i = 0; i < p.count; ++i)
      for (int m = term(p, i).function; m != 0; m = monomials[m].rest) {
        const Atom& factor = atoms[monomials[m].atom];
        if ((inside && monomials[m].atom == atom) || is_enclosed(atom, factor.first, true) ||
            is_enclosed(atom, factor.second, true))
          return true;
      }
    return false;
  }

private:
  /// A multiple of p in which the atom has powers 0 to root - 1 only, given atom^root = value.
  constexpr Polynomial eliminate(Polynomial p, int atom, int root, Polynomial value) {
    int lowest = 0;
    for (int i = 0; i < p.count; ++i)
      if (const int k = power_in(term(p, i), atom); k < lowest) lowest = k;
    Buffer<Polynomial> powers(1, single(1));
    Buffer<Term> list;
    for (int i = 0; i < p.count; ++i) {
      Term t = term(p, i);
      const int k = power_in(t, atom) - lowest;
      t.function = monomials.times(t.function, atom, k % root - k - lowest);
      while (powers.size() <= k / root) powers.push(product(powers[powers.size() - 1], value));
      gather(list, powers[k / root], t);
    }
    return collect(list);
  }

  constexpr Polynomial convert(const Graph& graph, int id, Buffer<Polynomial>& known) {
    if (known[id].count >= 0) return known[id];
    const Node& node = graph.nodes[id];
    Polynomial result{0, 0};
    if (node.op <= Op::shift) {
      result = leaf(graph, id);
    } else if (node.op == Op::add || node.op == Op::subtract || node.op == Op::negate) {
      result = convert_sum(graph, id, known);
    } else {
      const Polynomial a = convert(graph, node.a, known);
      const Polynomial b = node.op >= Op::min ? convert(graph, node.b, known) : Polynomial{0, 0};
      result = combine(node, a, b);
    }
    known[id] = result;
    return result;
  }

  /// A long sum is merged once, and without recursion.
  constexpr Polynomial convert_sum(const Graph& graph, int id, Buffer<Polynomial>& known) {
    Buffer<Term> list;
    if (graph.nodes[id].op == Op::negate) {
      gather(list, convert(graph, graph.nodes[id].a, known), {-1, 0, 0});
      return collect(list);
    }
    Buffer<Node> links;
    for (; graph.nodes[id].op == Op::add || graph.nodes[id].op == Op::subtract;
         id = graph.nodes[id].a)
      links.push(graph.nodes[id]);
    gather(list, convert(graph, id, known));
    for (int i = links.size() - 1; i >= 0; --i)
      gather(list, convert(graph, links[i].b, known), {links[i].op == Op::add ? 1 : -1, 0, 0});
    return collect(list);
  }

  constexpr Polynomial leaf(const Graph& graph, int id) {
    const Node& node = graph.nodes[id];
    if (node.op == Op::constant) return single(graph.value(id));
    const int atom = atom_for(graph.symbol_of(id));
    if (!node.acts) return of_atom(atom);
    return single(1, 0, monomials.single(atom, node.op == Op::shift ? node.b : 1));
  }

  constexpr Polynomial combine(const Node& node, Polynomial a, Polynomial b) {
    if (is_call(node.op)) return call(node.op, a, b);
    if (node.op == Op::compose) return compose(a, b);
    if (node.op == Op::apply) return apply(a, b);
    if (node.op == Op::solve) return solved(a, b);
    if (node.op != Op::power) refuse("an update has no normal form");
    if (!node.acts) return power(a, node.b);
    Polynomial result = a;
    for (int k = 1; k < node.b; ++k) result = compose(a, result);
    return result;
  }

  constexpr Polynomial solved(Polynomial equation, Polynomial entry) {
    const int unknown = monomials[term(entry, 0).function].atom;
    const Polynomial pivot = coefficient(equation, unknown, 1);
    const Polynomial rest = coefficient(equation, unknown, 0);
    if (pivot.count + rest.count != equation.count || is_enclosed(unknown, equation))
      refuse("the equation is not linear in the unknown ", symbol_of(unknown).name);
    if (pivot.count == 0)
      refuse("the equation does not hold the unknown ", symbol_of(unknown).name);
    return product(product(single(-1), inverse(pivot)), rest);
  }
};

} // namespace farfield::detail

FARFIELD_END_SETUP
