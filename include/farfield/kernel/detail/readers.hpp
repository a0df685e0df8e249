#pragma once
/// Each slot of a Program as the loop sees it: an array, a callable, or nothing.

#include <farfield/kernel/bindings.hpp>
#include <farfield/kernel/detail/arithmetic.hpp>

#include <functional>
#include <tuple>

namespace farfield::detail {

/// The same value, of which the compiler knows nothing. Where it can follow addresses from row to
/// row, it keeps a variable for every tap, and spends some 300 instructions a tile on them.
template <class Word>
FARFIELD_INLINE Word opaque(Word word) {
  asm volatile("" : "+r"(word));
  return word;
}

/// A constant, which is among the uniforms.
struct NoReader {
  using element = int;
  static constexpr bool packs = true;
  constexpr NoReader from(const auto&) const { return {}; }
  constexpr NoReader moved(std::size_t, Index) const { return {}; }
};

/// `Axes` has a bit for each axis along which the array varies; the other strides are zero.
template <class Element, std::size_t Rank, unsigned Axes>
struct ArrayReader {
  using element = std::remove_const_t<Element>;
  static constexpr bool packs = Packable<element>;
  static constexpr bool varies_along(std::size_t axis) { return (Axes >> axis & 1U) != 0; }

  View<Element, Rank> array;

  /// The array seen from one point.
  struct Cursor {
    Element* here;
    Indices<Rank> strides;

    FARFIELD_INLINE Cursor moved(std::size_t axis, Index cells) const {
      return {here + cells * strides[axis], strides};
    }

    /// The element `i` points further along the fast axis, and from there at the offset.
    template <int Lanes, std::size_t Fast, int... Offset>
    FARFIELD_INLINE Element* address(Index i) const {
      constexpr Index offset[]{Offset...};
      Index distance =
          varies_along(Fast) ? (i + offset[Fast]) * (Lanes > 1 ? 1 : strides[Fast]) : 0;
      if constexpr (Fast != 0 && varies_along(0)) distance += offset[0] * strides[0];
      if constexpr (Fast != 1 && varies_along(1)) distance += offset[1] * strides[1];
      if constexpr (Fast != 2 && varies_along(2)) distance += offset[2] * strides[2];
      return here + distance;
    }

    template <class Scalar, int Lanes, std::size_t Fast, int... Offset>
    FARFIELD_INLINE Pack<Scalar, Lanes> read(Index i) const {
      const Element* at = address<Lanes, Fast, Offset...>(i);
      if constexpr (varies_along(Fast))
        return load<Scalar, Lanes>(at);
      else
        return broadcast<Lanes>(converted<Scalar>(*at));
    }

    template <int Lanes, std::size_t Fast, int... Offset>
    FARFIELD_INLINE void prefetch(Index i) const {
      if constexpr (varies_along(Fast)) __builtin_prefetch(address<Lanes, Fast, Offset...>(i));
    }
  };

  FARFIELD_INLINE Cursor from(const Indices<Rank>& point) const {
    return {opaque(&array[point]), array.strides()};
  }
};

template <class Function, std::size_t Rank>
struct CallableReader {
  using element = int; // its results are converted, and do not decide the scalar type
  static constexpr bool packs = true;

  const Function* function;
  Indices<Rank> here{};

  FARFIELD_INLINE CallableReader from(const Indices<Rank>& point) const {
    return {function, point};
  }

  FARFIELD_INLINE CallableReader moved(std::size_t axis, Index cells) const {
    CallableReader result = *this;
    result.here[axis] += cells;
    return result;
  }

  template <class Scalar, int Lanes, std::size_t Fast, int... Offset>
  FARFIELD_INLINE Pack<Scalar, Lanes> read(Index i) const {
    constexpr Index offset[]{Offset...};
    Indices<Rank> point = here;
    for (std::size_t a = 0; a < Rank; ++a) point[a] += offset[a];
    point[Fast] += i;
    if constexpr (Lanes == 1) {
      return converted<Scalar>(std::apply(*function, point));
    } else {
      Pack<Scalar, Lanes> values{};
      for (int lane = 0; lane < Lanes; ++lane, ++point[Fast])
        values[lane] = converted<Scalar>(std::apply(*function, point));
      return values;
    }
  }

  template <int Lanes, std::size_t Fast, int... Offset>
  FARFIELD_INLINE void prefetch(Index) const {}
};

template <class Reader>
concept ReadsArray = requires(const Reader& reader) { reader.array; };

template <std::size_t Rank, class Number>
constexpr NoReader reader_of(const Constant<Number>&, int) {
  return {};
}

template <std::size_t Rank, class Function>
constexpr auto reader_of(const Callable<Function>& source, int) {
  return CallableReader<Function, Rank>{&source.function};
}

/// A single array stands for every time level.
template <std::size_t Rank, class Element, std::size_t Fast, std::size_t Count>
constexpr auto reader_of(const Levels<View<Element, Rank, Fast>, Count>& source, int age) {
  const auto& level = source.views[Count == 1 ? 0 : Count - 1 - static_cast<std::size_t>(age)];
  return ArrayReader<Element, Rank, (1U << Rank) - 1>{{level.data(), level.box(), level.strides()}};
}

template <std::size_t Rank, class Element, std::size_t Own, std::size_t Fast, std::size_t... Axes>
constexpr auto reader_of(const Profile<View<Element, Own, Fast>, Axes...>& source, int) {
  constexpr Index everywhere = Index{1} << 40;
  Box<Rank> box = Box<Rank>{}.grown(everywhere);
  Indices<Rank> strides{};
  std::size_t own = 0;
  for (const std::size_t axis : {Axes...}) {
    box = box.with(axis, source.values.box().lower[own], source.values.box().upper[own]);
    strides[axis] = source.values.strides()[own++];
  }
  return ArrayReader<Element, Rank, ((1U << Axes) | ...)>{{source.values.data(), box, strides}};
}

} // namespace farfield::detail
