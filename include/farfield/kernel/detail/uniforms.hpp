#pragma once
/// The part of a Program that is the same at every point.

#include <farfield/kernel/detail/arithmetic.hpp>
#include <farfield/kernel/detail/plan.hpp>

namespace farfield::detail {

struct UniformInstruction {
  Code code;
  Op function;
  int a, b;                 ///< the places of the operands; of a load, `a` is the slot
  std::int64_t top, bottom; ///< of a constant
};

/// The uniform instructions, numbered among themselves.
template <class ThePlan>
struct UniformTable {
  struct Table {
    int count;
    int place[ThePlan::size]; ///< by register
    UniformInstruction list[ThePlan::size];
  };
  static constexpr Table table = [] {
    const Program& program = ThePlan::program;
    Table made{};
    for (int id = 0; id < ThePlan::size; ++id) {
      const auto [code, function, uniform, a, b] = program.code[id];
      if (!uniform) continue;
      made.list[made.place[id] = made.count++] =
          code == Code::load ? UniformInstruction{code, {}, program.accesses[a].slot, 0, 0, 0}
          : code < Code::load
              ? UniformInstruction{code, {}, 0, 0, a, b}
              : UniformInstruction{code, function, made.place[a], made.place[b], 0, 0};
    }
    return made;
  }();
};

template <class ThePlan, class Scalar>
using Uniforms = std::array<Scalar, UniformTable<ThePlan>::table.count>;

/// Uniforms for float are computed in double and rounded once, so that dt² / h² is accurate, and in
/// range, in any units.
template <class Scalar>
using UniformScalar = std::conditional_t<std::same_as<Scalar, float>, double, Scalar>;

/// The number that a binding holds; zero for any other, whose slot no uniform reads.
template <class Number, class Source>
FARFIELD_INLINE Number number_in(const Source& source) {
  if constexpr (is_constant<Source>)
    return converted<Number>(source.value);
  else
    return Number(0);
}

/// `a` and `b` are the operands; for a load, `a` is the bound number.
template <Code code, Op function, std::int64_t Top, std::int64_t Bottom, class Number>
FARFIELD_INLINE Number uniform_value(const Number& a, const Number& b) {
  if constexpr (code == Code::constant) {
    constexpr Rational value(Top, Bottom);
    return value.as<Number>();
  } else if constexpr (code == Code::imaginary) {
    static_assert(requires { a.imag(); }, "farfield: this expression needs a complex scalar");
    return Number(0, 1);
  } else if constexpr (code == Code::load) {
    return a;
  } else {
    return operate<code, function, 1>(a, b);
  }
}

/// `numbers` has one for each slot.
template <class ThePlan, class Scalar, int... Place>
Uniforms<ThePlan, Scalar> compute_uniforms([[maybe_unused]] const UniformScalar<Scalar>* numbers,
                                           std::integer_sequence<int, Place...>) {
  [[maybe_unused]] constexpr const auto& list = UniformTable<ThePlan>::table.list;
  [[maybe_unused]] UniformScalar<Scalar> values[sizeof...(Place) + 1]{};
  [[maybe_unused]] const bool done[]{
      true, (values[Place] = uniform_value<list[Place].code, list[Place].function, list[Place].top,
                                           list[Place].bottom>(
                 (list[Place].code == Code::load ? numbers : values)[list[Place].a],
                 values[list[Place].b]),
             true)...};
  return {static_cast<Scalar>(values[Place])...};
}

template <class ThePlan, class Scalar>
FARFIELD_INLINE Uniforms<ThePlan, Scalar> compute_uniforms(const UniformScalar<Scalar>* numbers) {
  return compute_uniforms<ThePlan, Scalar>(
      numbers, std::make_integer_sequence<int, UniformTable<ThePlan>::table.count>{});
}

} // namespace farfield::detail
