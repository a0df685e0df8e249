#pragma once
/// The sides of a box, and arrays as a boundary condition sees them from one side.

#include <farfield/grid/view.hpp>

namespace farfield {

enum class End { lower, upper };

struct Side {
  std::size_t axis = 0;
  End end = End::lower;

  friend constexpr bool operator==(const Side&, const Side&) = default;
};

/// Every side of a box: both ends of axis 0, then of axis 1, and so on.
template <std::size_t Rank>
inline constexpr auto all_sides = [] {
  std::array<Side, 2 * Rank> sides{};
  for (std::size_t s = 0; s < sides.size(); ++s)
    sides[s] = {s / 2, s % 2 == 0 ? End::lower : End::upper};
  return sides;
}();

/// The box in the frame of a side: axis 0 is the outward normal, and the other axes follow in
/// their own order. On a lower side the normal index is the original one negated.
template <std::size_t Rank>
constexpr Box<Rank> facing(Box<Rank> box, Side side) {
  if (side.end == End::lower)
    box = box.with(side.axis, 1 - box.upper[side.axis], 1 - box.lower[side.axis]);
  for (std::size_t a = side.axis; a > 0; --a) {
    std::swap(box.lower[a], box.lower[a - 1]);
    std::swap(box.upper[a], box.upper[a - 1]);
  }
  return box;
}

/// The array in the frame of a side, so that one expression in N and Γ serves them all.
template <class Element, std::size_t Rank, std::size_t Fast>
constexpr View<Element, Rank, Fast> facing(View<Element, Rank, Fast> array, Side side) {
  if (side.end == End::lower) array = array.mirrored(side.axis);
  for (std::size_t a = side.axis; a > 0; --a) array = array.transposed(a, a - 1);
  return array;
}

} // namespace farfield
