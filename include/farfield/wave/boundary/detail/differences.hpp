#pragma once
/// Difference formulas in units of the grid, which all boundaries share.

#include <farfield/dsl/algebra.hpp>
#include <farfield/dsl/discretise.hpp>
#include <farfield/dsl/functions.hpp>
#include <farfield/dsl/substitute.hpp>
#include <farfield/dsl/update.hpp>
#include <farfield/wave/boundary/operators.hpp>

namespace farfield::wave::detail {

/// The step along every axis. It is one, but a scheme needs a name for it.
inline constexpr Expression unit_step = parameter<"unit_step">;

template <std::same_as<Scheme>... Schemes>
constexpr Expression on_unit_grid(const Expression& e, const Schemes&... schemes) {
  return substitute(discretise(e, schemes...), unit_step, 1);
}

constexpr Expression centred(const Expression& axis, int derivatives = 1, int order = 2) {
  return on_unit_grid(power(axis, derivatives), central(axis, unit_step, order));
}

constexpr Expression ahead(const Expression& axis) {
  return on_unit_grid(axis, forward(axis, unit_step));
}
constexpr Expression behind(const Expression& axis) {
  return on_unit_grid(axis, backward(axis, unit_step));
}

constexpr bool mentions(const Expression& e, const Name& name) {
  for (int s = 0; s < e.graph().symbol_count; ++s)
    if (e.graph().symbols[s].name == name) return true;
  return false;
}

} // namespace farfield::wave::detail
