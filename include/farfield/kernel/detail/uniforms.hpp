#pragma once
/// The part of a Program that is the same at every point.

#include <farfield/kernel/detail/arithmetic.hpp>
#include <farfield/kernel/detail/plan.hpp>

namespace farfield::detail {

/// The uniform instructions, numbered among themselves.
template <class ThePlan>
struct UniformTable {
  struct Table {
    int count;
    int place[ThePlan::size];       ///< by register
    int instruction[ThePlan::size]; ///< by place
  };
  static constexpr Table table = [] {
    Table made{};
    for (int id = 0; id < ThePlan::size; ++id)
      if (ThePlan::program.code[id].uniform) made.instruction[made.place[id] = made.count++] = id;
    return made;
  }();
};

template <class ThePlan, class Scalar>
using Uniforms = std::array<Scalar, UniformTable<ThePlan>::table.count>;

template <class ThePlan, int Place, class Scalar, std::size_t Count, class Map>
FARFIELD_INLINE void compute_uniform(std::array<Scalar, Count>& values, const Map& sources) {
  using Table = UniformTable<ThePlan>;
  constexpr Instruction step = ThePlan::program.code[Table::table.instruction[Place]];
  if constexpr (step.code == Code::constant) {
    constexpr Rational value(step.a, step.b);
    values[Place] = value.as<Scalar>();
  } else if constexpr (step.code == Code::imaginary) {
    static_assert(
        requires { values[0].imag(); }, "farfield: this expression needs a complex scalar");
    values[Place] = Scalar(0, 1);
  } else if constexpr (step.code == Code::load) {
    constexpr Name name = ThePlan::program.slots[ThePlan::program.accesses[step.a].slot].name;
    values[Place] = converted<Scalar>(sources[key<name>]->value);
  } else {
    constexpr int a = Table::table.place[step.a];
    constexpr int b = Table::table.place[step.b];
    values[Place] = operate<step.code, step.function, 1>(values[a], values[b]);
  }
}

/// For float they are computed in double and rounded once, so that dt² / h² is accurate, and in
/// range, in any units.
template <class ThePlan, class Scalar, class Map>
FARFIELD_INLINE Uniforms<ThePlan, Scalar> compute_uniforms(const Map& sources) {
  constexpr int count = UniformTable<ThePlan>::table.count;
  Uniforms<ThePlan, std::conditional_t<std::same_as<Scalar, float>, double, Scalar>> values{};
  return [&]<int... Place>(std::integer_sequence<int, Place...>) {
    (void)std::initializer_list<int>{(compute_uniform<ThePlan, Place>(values, sources), 0)...};
    return Uniforms<ThePlan, Scalar>{static_cast<Scalar>(values[Place])...};
  }(std::make_integer_sequence<int, count>{});
}

} // namespace farfield::detail
