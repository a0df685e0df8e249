#pragma once
/// From a normal form back to an expression.

#include <farfield/dsl/detail/polynomials.hpp>
#include <farfield/dsl/expression.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {

/// Writes a sum of (coefficient) (derivatives and shifts), the highest derivatives first.
class Speller {
public:
  constexpr explicit Speller(const Polynomials& algebra) : algebra_(algebra) {}

  constexpr Expression operator()(Polynomial p) {
    const int root = sum(p);
    return {graph_, root};
  }

private:
  constexpr int sum(Polynomial p) {
    Buffer<int> actions;
    Interner seen;
    for (int i = 0; i < p.count; ++i) {
      const int action = algebra_.term(p, i).action;
      if (seen(action, 0, 0) < actions.size()) continue;
      int place = actions.push(action);
      for (; place > 0 && precedes(action, actions[place - 1]); --place)
        actions[place] = actions[place - 1];
      actions[place] = action;
    }
    int total = -1;
    for (const int action : actions) {
      bool negative = false;
      const int factor = coefficient(p, action, negative);
      total = accumulate(total, action == 0 ? factor : times(factor, action), negative);
    }
    return total < 0 ? graph_.constant(0) : total;
  }

  /// The coefficient of one action. If it starts with a minus, that is taken out.
  constexpr int coefficient(Polynomial p, int action, bool& negative) {
    int total = -1;
    for (int i = 0; i < p.count; ++i) {
      const Term t = algebra_.term(p, i);
      if (t.action != action) continue;
      if (total < 0) negative = t.number.is_negative();
      const int product = times(graph_.constant(abs(t.number)), t.function);
      total = accumulate(total, product, t.number.is_negative() != negative);
    }
    return total;
  }

  constexpr int accumulate(int total, int id, bool negative) {
    if (total < 0) return negative ? graph_.make(Op::negate, id) : id;
    return graph_.make(negative ? Op::subtract : Op::add, total, id);
  }

  constexpr int times(int left, int m) { return graph_.make(Op::compose, left, monomial(m)); }

  constexpr int monomial(int m) {
    known_.resize(m + 1, -1);
    if (known_[m] >= 0) return known_[m];
    const auto [rest, atom, exponent] = algebra_.monomials[m];
    const int id = m == 0 ? graph_.constant(1)
                          : graph_.make(Op::compose, monomial(rest), factor(atom, exponent));
    known_[m] = id;
    return id;
  }

  constexpr int factor(int id, int exponent) {
    if (algebra_.is(id, Kind::shift)) return graph_.shift(algebra_.symbol_of(id), exponent);
    const Atom& atom = algebra_.atoms[id];
    int base = atom.op == Op::symbol ? graph_.symbol(algebra_.symbol_of(id)) : sum(atom.first);
    if (atom.action != 0) base = graph_.make(Op::apply, monomial(atom.action), base);
    if (is_call(atom.op))
      base = graph_.make(atom.op, base, atom.op >= Op::min ? sum(atom.second) : 0);
    return graph_.make(Op::power, base, exponent);
  }

  /// By the order of the derivative, then by the powers of the oldest atoms.
  [[nodiscard]] constexpr bool precedes(int m, int n) const {
    const Monomials& table = algebra_.monomials;
    int order = 0;
    int oldest = 0;
    while (m != 0 || n != 0) {
      const Monomials::Factor a = table[m];
      const Monomials::Factor b = table[n];
      const int atom = a.atom > b.atom ? a.atom : b.atom;
      const int excess = (a.atom == atom ? a.power : 0) - (b.atom == atom ? b.power : 0);
      if (algebra_.is(atom, Kind::derivative)) order += excess;
      if (excess != 0) oldest = excess;
      if (a.atom == atom) m = a.rest;
      if (b.atom == atom) n = b.rest;
    }
    return order != 0 ? order > 0 : oldest > 0;
  }

  const Polynomials& algebra_;
  Graph graph_{};
  Buffer<int> known_;
};

constexpr Expression spell(const Polynomials& algebra, Polynomial p) { return Speller(algebra)(p); }

} // namespace farfield::detail

FARFIELD_END_SETUP
