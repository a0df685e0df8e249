#pragma once
/// Carries out the steps of a Recipe, unrolled into straight-line code.
///
/// All steps are spelled out in one function, next to their registers, and call only helpers that
/// every kernel shares. A compiler optimises a function again at each level at which it is inlined,
/// so a function for each step, or more levels, would take several times as long.

#include <farfield/kernel/detail/readers.hpp>
#include <farfield/kernel/detail/recipe.hpp>

#include <tuple>

namespace farfield::detail {

template <Step... steps>
struct Steps {};

template <const auto& recipe, auto table, int... K>
Steps<(recipe.*table).steps[K]...> steps_of(std::integer_sequence<int, K...>);

template <const auto& recipe, auto table>
using StepsOf =
    decltype(steps_of<recipe, table>(std::make_integer_sequence<int, (recipe.*table).count>{}));

/// A register whose address is never taken is the quickest to compile.
template <class Value, int Lanes>
using Operand = std::conditional_t<(Lanes > 1) || std::is_arithmetic_v<Value>, Value, const Value&>;

/// Stands for the mask of a pack that is stored whole.
struct AllLanes {};

template <Code code, Op function, int Shuffle, bool Pinned, int Lanes, class Value>
FARFIELD_INLINE Value combine(Operand<Value, Lanes> a, Operand<Value, Lanes> b) {
  if constexpr (Shuffle != 0)
    return between<Shuffle>(a, b);
  else if constexpr (Pinned && (Lanes > 1 || Packable<Value>))
    return operate<code, function, Lanes>(in_register(a), b);
  else
    return operate<code, function, Lanes>(a, b);
}

template <class Reader, bool Pinned, class Scalar, int Lanes, std::size_t Fast>
FARFIELD_INLINE Pack<Scalar, Lanes> fetch(const Cursor& from, Index x, Index y, Index z, Index i) {
  if constexpr (std::is_same_v<Reader, NoReader>)
    return Pack<Scalar, Lanes>(); // never taken
  else if constexpr (Pinned)
    return in_register(Reader::template read<Scalar, Lanes, Fast>(from, x, y, z, i));
  else
    return Reader::template read<Scalar, Lanes, Fast>(from, x, y, z, i);
}

template <class Scalar, int Lanes, class Element, class Mask>
FARFIELD_INLINE void commit(Element* to, Operand<Pack<Scalar, Lanes>, Lanes> value, Mask chosen) {
  if constexpr (std::is_same_v<Mask, AllLanes>)
    store<Lanes>(to, value);
  else
    store<Lanes>(to, chosen ? value : load<Scalar, Lanes>(to));
}

/// A mask for the lanes [from, to).
template <class Scalar, int... L>
FARFIELD_INLINE auto choose_lanes(Index from, Index to, std::integer_sequence<int, L...>) {
  const Pack<Scalar, sizeof...(L)> numbers{Scalar(L)...};
  return (numbers >= Scalar(from)) & (numbers < Scalar(to));
}

/// `Readers` is a tuple with the reader of each slot.
template <class Scalar, int Lanes, std::size_t Fast, class Readers>
struct Machine {
  using Value = Pack<Scalar, Lanes>;

  /// Updates the pack `i` points along from the cursors, or its chosen lanes. A conditional that a
  /// step does not take is dropped at once.
  template <class Mask, Step... computed, Step... carried, Step... stored>
  FARFIELD_INLINE static void run(Steps<computed...>, Steps<carried...>, Steps<stored...>,
                                  [[maybe_unused]] const Cursor* cursors,
                                  [[maybe_unused]] const Scalar* uniforms, [[maybe_unused]] Index i,
                                  [[maybe_unused]] Value* anchors, [[maybe_unused]] Mask chosen) {
    using Kind = Step::Kind;
    [[maybe_unused]] Value registers[sizeof...(computed) + 1];
    // A list, since a fold expression may have only 256 terms in clang.
    [[maybe_unused]] const bool done[]{
        true,
        (registers[computed.target] =
             computed.kind == Kind::operation
                 ? combine<computed.code, computed.function, computed.shuffle, computed.pinned,
                           Lanes, Value>(registers[computed.a], registers[computed.b])
             : computed.kind == Kind::load
                 ? fetch<ReaderOf<computed.slot>, computed.pinned, Scalar, Lanes, Fast>(
                       cursors[computed.slot], computed.x, computed.y, computed.z, i)
             : computed.kind == Kind::uniform ? broadcast<Lanes>(uniforms[computed.a])
                                              : anchors[computed.a],
         true)...};
    ((anchors[carried.target] = registers[carried.a]), ...);
    [[maybe_unused]] const bool put[]{
        true, (commit<Scalar, Lanes>(ReaderOf<stored.slot>::template address<Lanes, Fast>(
                                         cursors[stored.slot], stored.x, stored.y, stored.z, i),
                                     registers[stored.a], chosen),
               true)...};
  }

  /// Asks for the cache lines that the leading taps read eight packs later.
  template <Step... taps>
  FARFIELD_INLINE static void look_ahead(Steps<taps...>, [[maybe_unused]] const Cursor* cursors,
                                         [[maybe_unused]] Index i) {
    (ReaderOf<taps.slot>::template prefetch<Lanes, Fast>(cursors[taps.slot], taps.x, taps.y, taps.z,
                                                         i + Index{8} * Lanes),
     ...);
  }

private:
  template <int Slot>
  using ReaderOf = std::tuple_element_t<Slot, Readers>;
};

} // namespace farfield::detail
