#pragma once
/// From expressions to normal forms, and the test for zero.

#include <farfield/dsl/detail/calculus.hpp>
#include <farfield/dsl/expression.hpp>

namespace farfield::detail {

class NormalForm : public Calculus {
public:
  constexpr Polynomial operator()(const Expression& e) {
    // Atoms are numbered, and so printed, in the order in which the user wrote them.
    for (int s = 0; s < e.graph().symbol_count; ++s) atom_for(e.graph().symbols[s]);
    Buffer<Polynomial> known(e.graph().size, {0, -1});
    return convert(e.graph(), e.root(), known);
  }

  /// From now on a shift becomes its Taylor series up to the given order. The returned atom marks
  /// each term with its order, so that products can be cut off too.
  constexpr int use_taylor_series(int order) {
    series_order_ = order;
    marker_ = atom_for({Kind::parameter, Name{}, Name{}});
    truncate(marker_, order);
    return marker_;
  }

  constexpr bool vanishes(Polynomial p) { return cleared(p).count == 0; }

  /// A multiple of p without relations among its atoms, and so without terms if p is zero.
  /// Clears denominators and rewrites squares of roots and cosines, from the newest atom to the
  /// oldest. An atom is made of older ones only, so none comes back.
  constexpr Polynomial cleared(Polynomial p) {
    for (int id = atoms.size() - 1; id >= 0 && p.count > 0; --id) {
      const Atom atom = atoms[id];
      if (atom.op == Op::add) p = eliminate(p, id, 1, atom.first);
      if (atom.op == Op::sqrt) p = eliminate(p, id, 2, atom.first);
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
      if (!vanishes(coefficient(p, atom, top))) return top;
      p = select(p, [&](const Term& t) { return power_in(t, atom) < top; });
    }
    return 0;
  }

  /// True if the atom stands inside a call or a denominator, where its powers are not counted.
  [[nodiscard]] constexpr bool is_enclosed(int atom, Polynomial p, bool inside = false) const {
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
    if (node.op == Op::shift && series_order_ > 0) return series(symbol_of(atom), {node.b, 2});
    if (!node.acts) return of_atom(atom);
    return single(1, 0, monomials.single(atom, node.op == Op::shift ? node.b : 1));
  }

  /// exp(cells h D).
  constexpr Polynomial series(const Symbol& shift, const Rational& cells) {
    const int step = atom_for({Kind::parameter, step_of(shift), Name{}});
    const int derivative = atom_for({Kind::derivative, shift.name, Name{}});
    Buffer<Term> list;
    Rational number = 1;
    for (int k = 0; k <= series_order_; ++k) {
      if (k > 0) number *= cells / k;
      list.push({number, monomials.times(monomials.single(marker_, k), step, k),
                 monomials.single(derivative, k)});
    }
    return collect(list);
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

  int series_order_ = 0;
  int marker_ = -1;
};

} // namespace farfield::detail
