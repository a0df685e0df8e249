#pragma once
/// Each slot of a Program as the loops read it: an array, a callable, or nothing.

#include <farfield/kernel/bindings.hpp>
#include <farfield/kernel/detail/arithmetic.hpp>
#include <farfield/kernel/detail/footprint.hpp>

namespace farfield::detail {

/// The same value, of which the compiler knows nothing. Where it can follow addresses from row to
/// row, it keeps a variable for every tap, and spends some 300 instructions a tile on them.
template <class Word>
FARFIELD_INLINE Word opaque(Word word) {
  asm volatile("" : "+r"(word));
  return word;
}

/// A slot seen from one point. For an array it has that point's element and the strides; for a
/// callable, the callable and the point's indices.
struct Cursor {
  void* here;
  Index along[max_rank];
};

/// A number, which is among the uniforms.
struct NoReader {
  using element = int;
  static constexpr bool packs = true, is_callable = false;

  template <std::size_t Rank>
  FARFIELD_INLINE static Cursor at(const Footprint<Rank>&, const Indices<Rank>&) {
    return {};
  }
  template <std::size_t Axis>
  FARFIELD_INLINE static Cursor moved(const Cursor&, Index) {
    return {};
  }
};

/// `Axes` has a bit for each axis along which the array varies; the other strides are zero.
template <class Element, unsigned Axes>
struct ArrayReader {
  using element = Element;
  static constexpr bool packs = Packable<Element>, is_callable = false;

  template <std::size_t Rank>
  FARFIELD_INLINE static Cursor at(const Footprint<Rank>& array, const Indices<Rank>& point) {
    const Index* const strides = array.strides.data();
    Index offset = point[0] * strides[0];
    if constexpr (Rank > 1) offset += point[1] * strides[1];
    if constexpr (Rank > 2) offset += point[2] * strides[2];
    return {opaque(pointer_to<Element>(array.origin + offset * sizeof(Element))),
            {strides[0], strides[Rank > 1 ? 1 : 0], strides[Rank - 1]}};
  }

  template <std::size_t Axis>
  FARFIELD_INLINE static Cursor moved(const Cursor& from, Index cells) {
    return {static_cast<Element*>(from.here) + cells * from.along[Axis],
            {from.along[0], from.along[1], from.along[2]}};
  }

  /// The element at the offset (x, y, z) from the point `i` further along the fast axis.
  template <int Lanes, std::size_t Fast>
  FARFIELD_INLINE static Element* address(const Cursor& from, Index x, Index y, Index z, Index i) {
    Index distance = 0;
    if constexpr (varies_along(Fast))
      distance = (i + (Fast == 0 ? x : Fast == 1 ? y : z)) * (Lanes > 1 ? 1 : from.along[Fast]);
    if constexpr (Fast != 0 && varies_along(0)) distance += x * from.along[0];
    if constexpr (Fast != 1 && varies_along(1)) distance += y * from.along[1];
    if constexpr (Fast != 2 && varies_along(2)) distance += z * from.along[2];
    return static_cast<Element*>(from.here) + distance;
  }

  template <class Scalar, int Lanes, std::size_t Fast>
  FARFIELD_INLINE static Pack<Scalar, Lanes> read(const Cursor& from, Index x, Index y, Index z,
                                                  Index i) {
    const Element* const at = address<Lanes, Fast>(from, x, y, z, i);
    if constexpr (varies_along(Fast))
      return load<Scalar, Lanes>(at);
    else
      return broadcast<Lanes>(converted<Scalar>(*at));
  }

  template <int Lanes, std::size_t Fast>
  FARFIELD_INLINE static void prefetch(const Cursor& from, Index x, Index y, Index z, Index i) {
    if constexpr (varies_along(Fast)) __builtin_prefetch(address<Lanes, Fast>(from, x, y, z, i));
  }

private:
  static constexpr bool varies_along(std::size_t axis) { return (Axes >> axis & 1U) != 0; }
};

template <class Function, std::size_t Rank>
struct CallableReader {
  using element = int; // its results are converted, and do not decide the scalar type
  static constexpr bool packs = true, is_callable = true;

  template <std::size_t>
  FARFIELD_INLINE static Cursor at(const Footprint<Rank>& callable, const Indices<Rank>& point) {
    return {pointer_to<void>(callable.origin),
            {point[0], point[Rank > 1 ? 1 : 0], point[Rank - 1]}};
  }

  template <std::size_t Axis>
  FARFIELD_INLINE static Cursor moved(Cursor from, Index cells) {
    from.along[Axis] += cells;
    return from;
  }

  template <class Scalar, int Lanes, std::size_t Fast>
  FARFIELD_INLINE static Pack<Scalar, Lanes> read(const Cursor& from, Index x, Index y, Index z,
                                                  Index i) {
    const Function& function = *static_cast<const Function*>(from.here);
    Index p[]{from.along[0] + x, from.along[1] + y, from.along[2] + z};
    p[Fast] += i;
    if constexpr (Lanes == 1) {
      return value<Scalar>(function, p);
    } else {
      Pack<Scalar, Lanes> values{};
      for (int lane = 0; lane < Lanes; ++lane, ++p[Fast]) values[lane] = value<Scalar>(function, p);
      return values;
    }
  }

  template <int Lanes, std::size_t Fast>
  FARFIELD_INLINE static void prefetch(const Cursor&, Index, Index, Index, Index) {}

private:
  template <class Scalar>
  FARFIELD_INLINE static Scalar value(const Function& function, const Index* p) {
    if constexpr (Rank == 1)
      return converted<Scalar>(function(Index{p[0]}));
    else if constexpr (Rank == 2)
      return converted<Scalar>(function(Index{p[0]}, Index{p[1]}));
    else
      return converted<Scalar>(function(Index{p[0]}, Index{p[1]}, Index{p[2]}));
  }
};

/// For each kind of binding: its reader, and its footprint after some steps of a march.
template <class Source, std::size_t Rank>
struct SourceTraits {
  using Reader = NoReader;
  static Footprint<Rank> footprint(const Source&, const Slot&, Index) { return {}; }
};

template <class Function, std::size_t Rank>
struct SourceTraits<Callable<Function>, Rank> {
  using Reader = CallableReader<Function, Rank>;
  static Footprint<Rank> footprint(const Callable<Function>& source, const Slot&, Index) {
    return {.origin = reinterpret_cast<std::uintptr_t>(&source.function), .box = {}};
  }
};

template <std::size_t Rank>
Footprint<Rank> array_footprint(const Slot& slot, const void* first, const Box<Rank>& box,
                                const Indices<Rank>& strides, Index bytes, unsigned axes) {
  Footprint<Rank> array{&slot, 0, box, strides, bytes, axes};
  array.origin = reinterpret_cast<std::uintptr_t>(first) - array.address_of(box.lower);
  return array;
}

/// The steps of a march after which a binding is itself again.
constexpr Index period_of(const auto&) { return 1; }

/// If the newest level overwrites the oldest, there is one array fewer.
template <class ArrayView, std::size_t Count>
  requires(Count > 1)
constexpr Index period_of(const Levels<ArrayView, Count>& source) {
  return Index{Count} - (source.views.front().data() == source.views.back().data() ? 1 : 0);
}

/// The arrays take turns, and a single one stands for every time level.
template <class Element, std::size_t Rank, std::size_t Fast, std::size_t Count>
struct SourceTraits<Levels<View<Element, Rank, Fast>, Count>, Rank> {
  using Reader = ArrayReader<std::remove_const_t<Element>, (1U << Rank) - 1>;
  [[gnu::noinline]] static Footprint<Rank>
  footprint(const Levels<View<Element, Rank, Fast>, Count>& source, const Slot& slot, Index steps) {
    const Index level = Count == 1 ? 0 : Index{Count} - 1 - slot.age;
    const auto& array = source.views[static_cast<std::size_t>(
        steps == 0 ? level : (level + steps) % period_of(source))];
    return array_footprint(slot, array.data(), array.box(), array.strides(), sizeof(Element),
                           (1U << Rank) - 1);
  }
};

/// A profile as an array of the kernel's rank.
template <std::size_t Rank, class Element, std::size_t Own, std::size_t Fast, std::size_t... Axes>
constexpr View<Element, Rank> spread(const Profile<View<Element, Own, Fast>, Axes...>& source) {
  constexpr Index everywhere = Index{1} << 40;
  Box<Rank> box = Box<Rank>{}.grown(everywhere);
  Indices<Rank> strides{};
  std::size_t own = 0;
  for (const std::size_t axis : {Axes...}) {
    box = box.with(axis, source.values.box().lower[own], source.values.box().upper[own]);
    strides[axis] = source.values.strides()[own++];
  }
  return {source.values.data(), box, strides};
}

template <class ArrayView, std::size_t... Axes, std::size_t Rank>
struct SourceTraits<Profile<ArrayView, Axes...>, Rank> {
  using Reader = ArrayReader<typename ArrayView::value_type, ((1U << Axes) | ...)>;
  [[gnu::noinline]] static Footprint<Rank> footprint(const Profile<ArrayView, Axes...>& source,
                                                     const Slot& slot, Index) {
    const auto array = spread<Rank>(source);
    return array_footprint(slot, array.data(), array.box(), array.strides(), sizeof(*array.data()),
                           ((1U << Axes) | ...));
  }
};

} // namespace farfield::detail
