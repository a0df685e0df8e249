#pragma once
/// Runs a Program at a point, or at packs of points: every instruction is unrolled and inlined.

#include <farfield/grid/allocator.hpp>
#include <farfield/kernel/detail/order.hpp>
#include <farfield/kernel/detail/readers.hpp>
#include <farfield/kernel/detail/shuffle.hpp>
#include <farfield/kernel/detail/taps.hpp>
#include <farfield/kernel/detail/uniforms.hpp>

#include <boost/hana/at.hpp>
#include <boost/hana/basic_tuple.hpp>

namespace farfield::detail {

/// `Lanes` neighbouring points along the axis `Fast`, on each of `Rows` rows along the axis `Slow`.
/// The rows take each instruction in turn. They spell a shared address alike, so the compiler loads
/// it once.
template <class ThePlan, class Scalar, int Lanes, std::size_t Fast, std::size_t Slow, int Rows>
struct Machine {
  using Value = Pack<Scalar, Lanes>;
  using Constants = Uniforms<ThePlan, Scalar>;
  using Plan = ThePlan;

  static constexpr int lanes = Lanes;
  static constexpr int line = std::max<int>(cache_line / sizeof(Scalar), 1);
  static constexpr bool tuned = Lanes > 1 && !is_long<ThePlan> && shuffle_bytes > 0;
  static constexpr CentredLines centred =
      tuned ? CentredLines(ThePlan::program, Fast) : CentredLines();
  static constexpr int span = centred.count > 0 ? shuffle_bytes / sizeof(Scalar) : 0;
  static constexpr int anchor_count = centred.count * Rows;
  static constexpr bool carries = anchor_count > 0 && anchor_count <= vector_registers / 4;

  /// For each centred line and row, the anchor that ends in the present cache line.
  struct Carried {
    Value anchors[carries ? anchor_count : 1];
  };

  /// True if the anchor that a pack carries on holds cells beyond the taps of its last point.
  static constexpr bool overreaches = carries && span < Lanes &&
                                      std::any_of(
                                          centred.lines, centred.lines + centred.count,
                                          [](const Line& taps) { return taps.highest < span; });

  /// Sets the anchors for the start of a row. It reads taps only.
  template <int K = 0, class Cursors>
  FARFIELD_INLINE static void pick_up(Carried& carried, const Cursors& cursors) {
    if constexpr (carries && K < anchor_count) {
      constexpr Line taps = centred.lines[K / Rows];
      constexpr int origin = taps.origin(Lanes, span), reach = std::min(origin - taps.lowest, span);
      const Value first = read<access(taps.first_access, K % Rows, origin - reach)>(cursors, 0);
      carried.anchors[K] = between<reach * sizeof(Scalar)>(first, first);
      pick_up<K + 1>(carried, cursors);
    }
  }

  /// The position of a pack that is made of loads alone.
  static constexpr int anywhere = -1;

  /// Updates the pack `i` points along, which lies at `Position` in its cache line.
  template <int Position, class Cursors>
  FARFIELD_INLINE static void update(const Cursors& cursors, const Constants& uniforms, Index i,
                                     Carried& carried) {
    Value registers[ThePlan::size][Rows];
    compute<Position>(registers, cursors, uniforms, i, carried, Steps{});
    if constexpr (Position == line - Lanes) carry_on(carried, cursors, i);
    commit(registers, cursors, i, [](auto* to, const Value& value) { store<Lanes>(to, value); });
  }

  /// Asks for the cache lines that the leading taps read eight packs later.
  template <int K = 0, class Cursors>
  FARFIELD_INLINE static void look_ahead(const Cursors& cursors, Index i) {
    if constexpr (K < leading.count * Rows) {
      constexpr Access at = access(leading.taps[K / Rows], K % Rows);
      const Index later = i + Index{8} * Lanes;
      hana::at_c<at.slot>(cursors)
          .template prefetch<Lanes, Fast, at.offset[0], at.offset[1], at.offset[2]>(later);
      look_ahead<K + 1>(cursors, i);
    }
  }

  FARFIELD_INLINE static auto choose_lanes(Index from, Index to) {
    return (lane_numbers() >= Scalar(from)) & (lane_numbers() < Scalar(to));
  }

  /// The same for the chosen lanes of a pack that lies anywhere.
  template <class Cursors, class Mask>
  FARFIELD_INLINE static void update_lanes(const Cursors& cursors, const Constants& uniforms,
                                           Index i, const Mask& chosen) {
    Value registers[ThePlan::size][Rows];
    compute<anywhere>(registers, cursors, uniforms, i, Carried{}, Steps{});
    commit(registers, cursors, i, [&chosen](auto* to, const Value& value) {
      store<Lanes>(to, chosen ? value : load<Scalar, Lanes>(to));
    });
  }

private:
  using Registers = Value[ThePlan::size][Rows];
  using Steps = std::make_integer_sequence<int, ThePlan::size * Rows>;

  static constexpr LeadingTaps leading{ThePlan::program, Fast, Slow};

  static constexpr Access access(std::int64_t index, int row) {
    Access moved = ThePlan::program.accesses[index];
    moved.offset[Slow] += row;
    return moved;
  }

  /// Another cell of the same line.
  static constexpr Access access(std::int64_t index, int row, int cell) {
    Access moved = access(index, row);
    moved.offset[Fast] = cell;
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

  template <int K = 0, class Cursors>
  FARFIELD_INLINE static void carry_on(Carried& carried, const Cursors& cursors, Index i) {
    if constexpr (carries && K < anchor_count) {
      constexpr Line taps = centred.lines[K / Rows];
      constexpr int last = taps.origin(Lanes, span) + Lanes - span;
      carried.anchors[K] = in_register(read<access(taps.first_access, K % Rows, last)>(cursors, i));
      carry_on<K + 1>(carried, cursors, i);
    }
  }

  template <int Position, int Tap, int Row, int Cell, class Cursors>
  FARFIELD_INLINE static Value anchor(const Cursors& cursors, Index i, const Carried& carried) {
    constexpr Line taps = line_of(ThePlan::program, Tap, Fast);
    if constexpr (carries && Position + Cell == taps.origin(Lanes, span) - span) {
      constexpr int number = centred.number_of(taps);
      return carried.anchors[number * Rows + Row];
    } else {
      return in_register(read<access(Tap, Row, Cell)>(cursors, i));
    }
  }

  template <int Position, int Tap, int Row, class Cursors>
  FARFIELD_INLINE static Value tap(const Cursors& cursors, Index i, const Carried& carried) {
    constexpr Access from = access(Tap, Row);
    if constexpr (Position != anywhere) {
      constexpr int cell = from.offset[Fast];
      constexpr Line taps = line_of(ThePlan::program, Tap, Fast);
      constexpr int past = past_anchor(taps, cell, {Lanes, line, span, Position, carries});
      if constexpr (past != 0)
        return between<past * sizeof(Scalar)>(
            anchor<Position, Tap, Row, cell - past>(cursors, i, carried),
            anchor<Position, Tap, Row, cell - past + span>(cursors, i, carried));
      else if constexpr (taps.is_centred() && (cell - taps.origin(Lanes, span)) % span == 0)
        return anchor<Position, Tap, Row, cell>(cursors, i, carried);
    }
    if constexpr (tuned && Rows > 1 && is_shared(ThePlan::program, Tap, Slow, Row, Rows))
      return in_register(read<from>(cursors, i));
    else
      return read<from>(cursors, i);
  }

  /// Only a shuffled load depends on the position, so all else is compiled once.
  template <int Position, int I>
  static constexpr int place_for =
      span > 0 && ThePlan::program.code[I].code == Code::load ? Position : anywhere;

  template <int Position, class Cursors, int... K>
  FARFIELD_INLINE static void compute(Registers& registers, const Cursors& cursors,
                                      const Constants& uniforms, Index i, const Carried& carried,
                                      std::integer_sequence<int, K...>) {
    constexpr const auto& order = instruction_order<ThePlan>;
    // A list, since a fold expression may have only 256 terms in clang.
    [[maybe_unused]] const bool done[]{
        execute<place_for<Position, order[K / Rows]>, order[K / Rows], K % Rows>(
            registers, cursors, uniforms, i, carried)...};
  }

  template <int Position, int I, int Row, class Cursors>
  FARFIELD_INLINE static bool execute(Registers& registers, const Cursors& cursors,
                                      const Constants& uniforms, Index i, const Carried& carried) {
    constexpr Instruction step = ThePlan::program.code[I];
    Value& result = registers[I][Row];
    if constexpr (step.code == Code::constant && std::is_floating_point_v<Scalar>) {
      constexpr auto value = Rational(step.a, step.b).as<Scalar>();
      result = broadcast<Lanes>(value);
    } else if constexpr (step.uniform) {
      constexpr int place = UniformTable<ThePlan>::table.place[I];
      result = broadcast<Lanes>(uniforms[place]);
    } else if constexpr (step.code == Code::load) {
      result = tap<Position, step.a, Row>(cursors, i, carried);
    } else {
      result =
          operate<step.code, step.function, Lanes>(registers[step.a][Row], registers[step.b][Row]);
    }
    return true;
  }

  template <int K = 0, class Cursors, class Put>
  FARFIELD_INLINE static void commit(const Registers& registers, const Cursors& cursors, Index i,
                                     const Put& put) {
    if constexpr (K < ThePlan::stores * Rows) {
      constexpr Store result = ThePlan::program.stores[K / Rows];
      constexpr Access to = access(result.access, K % Rows);
      put(hana::at_c<to.slot>(cursors)
              .template address<Lanes, Fast, to.offset[0], to.offset[1], to.offset[2]>(i),
          registers[result.value][K % Rows]);
      commit<K + 1>(registers, cursors, i, put);
    }
  }
};

} // namespace farfield::detail
