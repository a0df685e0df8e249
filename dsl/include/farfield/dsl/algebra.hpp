#pragma once
/// Questions that the normal form answers.

#include <farfield/dsl/detail/normal_form.hpp>
#include <farfield/dsl/detail/spell.hpp>

namespace farfield {

namespace dsl {
/// Equality as operators. It knows fractions, i² = -1, squares of roots, and cos² + sin² = 1 with
/// its hyperbolic twin; other identities of functions, such as exp(a) exp(b) = exp(a + b), it
/// does not.
constexpr bool operator==(const Expression& a, const Expression& b) {
  detail::NormalForm algebra;
  const detail::Polynomial left = algebra(a);
  return algebra.vanishes(algebra.sum(left, algebra(b), -1));
}
} // namespace dsl

namespace detail {
/// The atom of a symbol in whose powers p is a polynomial.
constexpr int variable_of(NormalForm& algebra, Polynomial p, const Expression& symbol) {
  if (symbol.node().op != Op::symbol) refuse("expected a single symbol, such as N or a parameter");
  const Symbol& s = symbol.graph().symbol_of(symbol.root());
  const int atom = algebra.atom_for(s);
  if (algebra.is_enclosed(atom, p)) refuse("the expression is no polynomial in ", s.name);
  return atom;
}
} // namespace detail

/// Multiplied out: a sum of coefficients times derivatives, the coefficients on the left.
constexpr Expression expand(const Expression& e) {
  detail::NormalForm algebra;
  return detail::spell(algebra, algebra(e));
}

/// The number of terms when it is multiplied out.
constexpr int term_count(const Expression& e) { return detail::NormalForm()(e).count; }

/// The highest power of a symbol in the expanded form; 0 for the zero operator.
constexpr int degree(const Expression& e, const Expression& symbol) {
  detail::NormalForm algebra;
  const detail::Polynomial p = algebra(e);
  return algebra.degree(p, detail::variable_of(algebra, p, symbol));
}

/// What multiplies `symbol` to the given power, from the left, in the expanded form.
constexpr Expression coefficient(const Expression& e, const Expression& symbol, int exponent = 1) {
  detail::NormalForm algebra;
  const detail::Polynomial p = algebra(e);
  const int atom = detail::variable_of(algebra, p, symbol);
  return detail::spell(algebra, algebra.coefficient(p, atom, exponent));
}

/// The function that multiplies exactly `tap`, a product of shifts or derivatives (1 for none).
constexpr Expression weight(const Expression& e, const Expression& tap) {
  detail::NormalForm algebra;
  const detail::Polynomial p = algebra(e);
  const detail::Polynomial q = algebra(tap);
  if (q.count != 1 || algebra.term(q, 0).function != 0 || algebra.term(q, 0).number != 1)
    detail::refuse("a tap is a product of shifts or derivatives, or 1");
  const int action = algebra.term(q, 0).action;
  return detail::spell(algebra, algebra.select(p, [action](detail::Term& t) {
    return std::exchange(t.action, 0) == action;
  }));
}

/// The value of an expression that simplifies to a number.
constexpr Rational to_rational(const Expression& e) {
  detail::NormalForm algebra;
  const detail::Polynomial p = algebra(e);
  // Clearing the denominators of p - x leaves a - x b, and p is a number if a / b is one.
  const int x = algebra.atom_for({detail::Kind::parameter, Name{}, Name{}});
  const detail::Polynomial cleared = algebra.cleared(algebra.sum(p, algebra.of_atom(x), -1));
  const detail::Polynomial a = algebra.coefficient(cleared, x, 0);
  const detail::Polynomial b = algebra.coefficient(cleared, x, 1);
  if (a.count == 0) return 0;
  for (int i = 0; i < b.count; ++i) {
    const Rational ratio = -algebra.term(a, 0).number / algebra.term(b, i).number;
    if (algebra.sum(a, b, ratio).count == 0) return ratio;
  }
  detail::refuse("the expression is no number");
}

/// The operator that equals `e` on solutions of `pde` and has a lower degree than `pde` in the
/// derivative `along`. The highest such derivative in `pde` must have a function as its
/// coefficient.
constexpr Expression reduce(const Expression& e, const Expression& pde, const Expression& along) {
  using detail::Polynomial;
  detail::NormalForm algebra;
  Polynomial p = algebra(e);
  const Polynomial equation = algebra(pde);
  if (!along.graph().is(along.root(), detail::Kind::derivative))
    detail::refuse("reduce lowers the degree in a single derivative, such as N");
  const int atom = detail::variable_of(algebra, equation, along);
  const int order = algebra.degree(equation, atom);
  const Polynomial lead = algebra.coefficient(equation, atom, order);
  if (order == 0 || algebra.acts(lead))
    detail::refuse("the equation cannot be solved for its highest derivative along ",
                   algebra.symbol_of(atom).name);

  const auto below = [&](Polynomial q, int k) {
    return algebra.select(q, [&](const detail::Term& t) { return algebra.power_in(t, atom) < k; });
  };
  // On solutions, D^order = -lower.
  const Polynomial lower = algebra.product(algebra.inverse(lead), below(equation, order));
  for (int k = algebra.degree(p, atom); k >= order; --k) {
    const Polynomial excess = algebra.single(1, 0, algebra.monomials.single(atom, k - order));
    const Polynomial quotient = algebra.product(algebra.coefficient(p, atom, k), excess);
    p = algebra.sum(below(p, k), algebra.compose(quotient, lower), -1);
  }
  return detail::spell(algebra, below(p, order));
}

} // namespace farfield
