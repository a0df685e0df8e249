#pragma once
/// Rectangular sets of grid indices.

#include <farfield/dsl/detail/attributes.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <ostream>

namespace farfield {

using Index = std::ptrdiff_t;

template <std::size_t Rank>
using Indices = std::array<Index, Rank>;

/// The indices i with lower[a] <= i[a] < upper[a] on every axis a.
template <std::size_t Rank>
struct Box {
  Indices<Rank> lower{};
  Indices<Rank> upper{};

  [[nodiscard]] static constexpr Box of_shape(const Indices<Rank>& shape) { return {{}, shape}; }

  [[nodiscard]] constexpr Index extent(std::size_t axis) const {
    return std::max<Index>(upper[axis] - lower[axis], 0);
  }

  [[nodiscard]] constexpr Indices<Rank> shape() const {
    Indices<Rank> result{};
    for (std::size_t a = 0; a < Rank; ++a) result[a] = extent(a);
    return result;
  }

  [[nodiscard]] constexpr Index size() const {
    Index count = 1;
    for (std::size_t a = 0; a < Rank; ++a) count *= extent(a);
    return count;
  }

  [[nodiscard]] constexpr bool empty() const { return size() == 0; }

  [[nodiscard]] constexpr bool contains(const Indices<Rank>& point) const {
    for (std::size_t a = 0; a < Rank; ++a)
      if (point[a] < lower[a] || point[a] >= upper[a]) return false;
    return true;
  }

  [[nodiscard]] constexpr bool covers(const Box& other) const {
    return other.empty() || intersected(other) == other;
  }

  [[nodiscard]] constexpr Box intersected(Box other) const {
    for (std::size_t a = 0; a < Rank; ++a) {
      other.lower[a] = std::max(other.lower[a], lower[a]);
      other.upper[a] = std::min(other.upper[a], upper[a]);
    }
    return other;
  }

  /// The box with `cells` more on every side; a negative number shrinks it.
  [[nodiscard]] constexpr Box grown(Index cells) const {
    Box result = *this;
    for (std::size_t a = 0; a < Rank; ++a) {
      result.lower[a] -= cells;
      result.upper[a] += cells;
    }
    return result;
  }

  [[nodiscard]] constexpr Box moved(const Indices<Rank>& by) const {
    Box result = *this;
    for (std::size_t a = 0; a < Rank; ++a) {
      result.lower[a] += by[a];
      result.upper[a] += by[a];
    }
    return result;
  }

  /// The box with the range of one axis replaced by [from, to).
  [[nodiscard]] constexpr Box with(std::size_t axis, Index from, Index to) const {
    Box result = *this;
    result.lower[axis] = from;
    result.upper[axis] = to;
    return result;
  }

  friend constexpr bool operator==(const Box&, const Box&) = default;

  friend std::ostream& operator<<(std::ostream& out, const Box& box) {
    for (std::size_t a = 0; a < Rank; ++a)
      out << (a == 0 ? "[" : " x [") << box.lower[a] << ", " << box.upper[a] << ')';
    return out;
  }
};

/// Calls `visit(indices)` for every point of the box, the last axis fastest.
template <std::size_t Rank, std::invocable<const Indices<Rank>&> Visit>
FARFIELD_INLINE constexpr void for_each_point(const Box<Rank>& box, Visit&& visit) {
  Indices<Rank> point = box.lower;
  for (Index remaining = box.size(); remaining > 0; --remaining) {
    visit(static_cast<const Indices<Rank>&>(point));
    for (std::size_t a = Rank; a-- > 0;) {
      if (++point[a] < box.upper[a]) break;
      point[a] = box.lower[a];
    }
  }
}

namespace detail {

/// Disjoint boxes that make up `outer` without `inner`, two for each axis. Some may be empty.
template <std::size_t Rank>
constexpr std::array<Box<Rank>, 2 * Rank> rim_of(Box<Rank> outer, const Box<Rank>& inner) {
  const Box<Rank> hole = outer.intersected(inner);
  if (hole.empty()) return {outer};
  std::array<Box<Rank>, 2 * Rank> parts;
  for (std::size_t a = 0; a < Rank; ++a) {
    parts[2 * a] = outer.with(a, outer.lower[a], hole.lower[a]);
    parts[2 * a + 1] = outer.with(a, hole.upper[a], outer.upper[a]);
    outer = outer.with(a, hole.lower[a], hole.upper[a]);
  }
  return parts;
}

} // namespace detail

} // namespace farfield
