#pragma once
/// The named things from which expressions are built.

#include <farfield/dsl/expression.hpp>

namespace farfield {

namespace detail {
constexpr Expression named(Kind kind, const Name& name) {
  if (name.empty()) refuse("a name cannot be empty");
  return Expression(Symbol{kind, name, Name{}});
}

/// The symbol that the expression consists of, which must be of the given kind.
constexpr Symbol symbol_in(const Expression& e, Kind kind) {
  if (!e.graph().is(e.root(), kind))
    refuse(kind == Kind::derivative ? "an axis is given by its derivative, such as T or N"
           : kind == Kind::field    ? "expected a single field, such as field<\"u\">"
                                 : "a step must be a single parameter, such as parameter<\"h\">");
  return e.graph().symbol_of(e.root());
}

inline constexpr Name time_axis = "t";
} // namespace detail

// For names that are computed.
constexpr Expression make_parameter(const Name& name) {
  return detail::named(detail::Kind::parameter, name);
}
constexpr Expression make_coordinate(const Name& name) {
  return detail::named(detail::Kind::coordinate, name);
}
constexpr Expression make_field(const Name& name) {
  return detail::named(detail::Kind::field, name);
}
constexpr Expression make_derivative(const Name& axis) {
  return detail::named(detail::Kind::derivative, axis);
}

/// Frozen: it commutes with derivatives and shifts. A kernel may still give it a value per point,
/// and then uses the value at the point that it updates throughout the stencil.
template <Name name>
inline constexpr Expression parameter = make_parameter(name);

/// The position on an axis: `derivative<"r">` of `coordinate<"r">` is 1.
template <Name name>
inline constexpr Expression coordinate = make_coordinate(name);

/// An unknown function of all coordinates: a solution, or a coefficient that is not frozen.
template <Name name>
inline constexpr Expression field = make_field(name);

template <Name axis>
inline constexpr Expression derivative = make_derivative(axis);

inline constexpr Expression imaginary = detail::named(detail::Kind::imaginary, "i");

/// Reads its operand `cells` further along the axis of the derivative; `cells` may be a half.
constexpr Expression shift(const Expression& axis, const Rational& cells = 1) {
  const Rational halves = 2 * cells;
  if (!halves.is_integer()) detail::refuse("a shift goes whole or half cells, not ", cells);
  detail::Graph graph{};
  const Name name = detail::symbol_in(axis, detail::Kind::derivative).name;
  const int root = graph.shift({detail::Kind::shift, name, Name{}}, halves.numerator());
  return {graph, root};
}

namespace symbols {
inline constexpr Expression T = derivative<"t">;       ///< in time
inline constexpr Expression N = derivative<"n">;       ///< along the outward normal
inline constexpr Expression Gamma = derivative<"tau">; ///< along the boundary
inline constexpr Expression Γ = Gamma;
} // namespace symbols

} // namespace farfield
