#pragma once
/// Runs a Program at a point, or at a pack of points: every instruction is unrolled and inlined.

#include <farfield/kernel/detail/readers.hpp>
#include <farfield/kernel/detail/shuffle.hpp>
#include <farfield/kernel/detail/uniforms.hpp>

#include <boost/hana/at.hpp>
#include <boost/hana/basic_tuple.hpp>

namespace farfield::detail {

/// A long program gets no unrolling or shuffles: it gains little, and would be slow to compile.
template <class ThePlan>
inline constexpr bool is_long = ThePlan::size > 200;

/// `Lanes` neighbouring points along the axis `Fast`, `Row` rows beyond the cursors on the slowest
/// axis. Machines for neighbouring rows spell a shared address alike, so the compiler loads it
/// once.
template <class ThePlan, class Scalar, int Lanes, std::size_t Fast, std::size_t Slow, int Row>
struct Machine {
  using Value = Pack<Scalar, Lanes>;
  using Constants = Uniforms<ThePlan, Scalar>;

  struct Results {
    Value values[ThePlan::stores];
  };

  /// The values to store, `i` points along from the cursors.
  template <class Cursors>
  FARFIELD_INLINE static Results compute(const Cursors& cursors, const Constants& uniforms,
                                         Index i) {
    return compute(cursors, uniforms, i, std::make_integer_sequence<int, ThePlan::size>{},
                   std::make_integer_sequence<int, ThePlan::stores>{});
  }

  /// Stores the lanes from `first_lane` on.
  template <int S = 0, class Cursors>
  FARFIELD_INLINE static void commit(const Cursors& cursors, const Results& results, Index i,
                                     int first_lane) {
    if constexpr (S < ThePlan::stores) {
      constexpr Access to = access(ThePlan::program.stores[S].access);
      auto* const address =
          hana::at_c<to.slot>(cursors)
              .template address<Lanes, Fast, to.offset[0], to.offset[1], to.offset[2]>(i);
      if constexpr (Lanes == 1)
        store<1>(address, results.values[S]);
      else if (first_lane == 0)
        store<Lanes>(address, results.values[S]);
      else
        store<Lanes>(address, lane_numbers() < Scalar(first_lane) ? load<Scalar, Lanes>(address)
                                                                  : results.values[S]);
      commit<S + 1>(cursors, results, i, first_lane);
    }
  }

private:
  static constexpr Access access(std::int64_t index) {
    Access moved = ThePlan::program.accesses[index];
    moved.offset[Slow] += Row;
    return moved;
  }

  FARFIELD_INLINE static Value lane_numbers() {
    return []<int... L>(std::integer_sequence<int, L...>) {
      return Value{Scalar(L)...};
    }(std::make_integer_sequence<int, Lanes>{});
  }

  template <Access from, class Cursors>
  FARFIELD_INLINE static Value read(const Cursors& cursors, Index i) {
    return hana::at_c<from.slot>(cursors)
        .template read<Scalar, Lanes, Fast, from.offset[0], from.offset[1], from.offset[2]>(i);
  }

  template <int S>
  static constexpr int stored = ThePlan::program.stores[S].value;

  template <class Cursors, int... I, int... S>
  FARFIELD_INLINE static Results compute(const Cursors& cursors, const Constants& uniforms, Index i,
                                         std::integer_sequence<int, I...>,
                                         std::integer_sequence<int, S...>) {
    Value registers[ThePlan::size];
    // A list, since a fold expression may have only 256 terms in clang.
    [[maybe_unused]] const bool done[]{execute<I>(registers, cursors, uniforms, i)...};
    return {{registers[stored<S>]...}};
  }

  template <int I, class Cursors>
  FARFIELD_INLINE static bool execute(Value (&registers)[ThePlan::size], const Cursors& cursors,
                                      const Constants& uniforms, Index i) {
    constexpr Instruction step = ThePlan::program.code[I];
    if constexpr (step.code == Code::constant && std::is_floating_point_v<Scalar>) {
      constexpr auto value = Rational(step.a, step.b).as<Scalar>();
      registers[I] = broadcast<Lanes>(value);
    } else if constexpr (step.uniform) {
      constexpr int place = UniformTable<ThePlan>::table.place[I];
      registers[I] = broadcast<Lanes>(uniforms[place]);
    } else if constexpr (step.code == Code::load) {
      constexpr Access from = access(step.a);
      constexpr int span = Lanes > 1 && !is_long<ThePlan> ? shuffle_bytes / sizeof(Scalar) : 0;
      constexpr int past = past_anchor(ThePlan::program, step.a, Fast, span);
      if constexpr (past < 0)
        registers[I] = read<from>(cursors, i);
      else if constexpr (past == 0)
        registers[I] = in_register(read<from>(cursors, i));
      else
        registers[I] =
            between<past * sizeof(Scalar)>(in_register(read<from>(cursors, i - past)),
                                           in_register(read<from>(cursors, i - past + span)));
    } else {
      registers[I] = operate<step.code, step.function, Lanes>(registers[step.a], registers[step.b]);
    }
    return true;
  }
};

} // namespace farfield::detail
