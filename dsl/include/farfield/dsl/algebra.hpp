#pragma once
/// Questions that the normal form answers.

#include <farfield/dsl/detail/normal_form.hpp>
#include <farfield/dsl/detail/spell.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield {

namespace dsl {
/// Equality as operators. It knows fractions, i² = -1, squares of roots, cos² + sin² = 1 with its
/// hyperbolic twin, and how min, max, abs and sign are made of each other. Other identities of
/// functions, such as exp(a) exp(b) = exp(a + b), it does not.
constexpr bool operator==(const Expression& a, const Expression& b) {
  detail::NormalForm algebra;
  return algebra.vanishes(algebra.difference(a, b));
}
} // namespace dsl

namespace detail {
/// The atom of a symbol in whose powers p is a polynomial.
constexpr int variable_of(NormalForm& algebra, Polynomial p, const Expression& symbol) {
  if (symbol.node().op != Op::symbol) refuse("expected a single symbol, such as N or a parameter");
  const Symbol s = symbol.graph().symbol_of(symbol.root());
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
  return detail::spell(algebra, algebra.weight(p, algebra.term(q, 0).action));
}

/// The value of an expression that simplifies to a number.
constexpr Rational to_rational(const Expression& e) {
  detail::NormalForm algebra;
  const std::optional<Rational> number = algebra.number_in(algebra(e));
  if (!number) detail::refuse("the expression is no number");
  return *number;
}

/// The operator that equals `e` on solutions of `pde` and has a lower degree than `pde` in the
/// derivative `along`. The highest such derivative in `pde` must have a function as its
/// coefficient.
constexpr Expression reduce(const Expression& e, const Expression& pde, const Expression& along) {
  using detail::Polynomial;
  detail::NormalForm algebra;
  algebra.introduce(e);
  algebra.introduce(pde);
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

FARFIELD_END_SETUP
