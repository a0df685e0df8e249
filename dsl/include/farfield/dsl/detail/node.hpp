#pragma once
/// The parts of which expressions are made.

#include <farfield/dsl/name.hpp>

#include <cstdint>

namespace farfield::detail {

enum class Kind : std::uint8_t { parameter, coordinate, field, imaginary, derivative, shift };

/// A coordinate, a derivative and a shift belong together when they have the same name.
struct Symbol {
  Kind kind;
  Name name;
  Name step; ///< of a shift: the parameter that is its grid spacing, or empty if none was named
};

/// The spacing of a shift: the one named, or else "dx" for the axis "x".
constexpr Name step_of(const Symbol& shift) {
  if (!shift.step.empty()) return shift.step;
  Name step("d");
  for (std::size_t i = 0; i + 1 < Name::capacity; ++i) step.text[i + 1] = shift.name.text[i];
  return step;
}

/// Two mentions of one shift must agree on its spacing.
constexpr void unify_steps(Symbol& known, const Symbol& other) {
  if (other.step.empty()) return;
  if (!known.step.empty() && known.step != other.step)
    refuse("the axis ", known.name, " has two different steps: ", known.step, " and ", other.step);
  known.step = other.step;
}

enum class Op : std::uint8_t {
  // Leaves: `a` numbers a constant or a symbol. A shift goes `b` half cells.
  constant,
  symbol,
  shift,
  // One operand `a`. A power has the exponent `b`.
  negate,
  power,
  sqrt,
  exp,
  log,
  sin,
  cos,
  sinh,
  cosh,
  abs,
  sign,
  // Two operands.
  min,
  max,
  add,
  subtract,
  compose,
  apply,    ///< the function that the operator a makes of the function b
  solve,    ///< the value of the field entry b that makes a vanish
  assign,   ///< store b in the field entry a
  sequence, ///< a, then b
  guard,    ///< in a Program only: 0 where a is 0, and b elsewhere
};

constexpr bool is_call(Op op) { return op >= Op::sqrt && op <= Op::max; }

/// The name that C and LaTeX share for a call.
constexpr const char* call_name(Op op) {
  constexpr const char* names[] = {"sqrt", "exp", "log",  "sin", "cos", "sinh",
                                   "cosh", "abs", "sign", "min", "max"};
  return names[static_cast<int>(op) - static_cast<int>(Op::sqrt)];
}

/// Packed into four bytes, since nodes are most of an Expression's size.
struct Node {
  Op op : 5;
  bool acts : 1; ///< differentiates or shifts what stands to its right, and does not only multiply
  bool varies : 1; ///< holds a coordinate or a field, so it does not commute with derivatives
  int a : 12;
  int b : 13;
};

} // namespace farfield::detail
