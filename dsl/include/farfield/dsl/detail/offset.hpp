#pragma once
/// Positions relative to the point being updated.

#include <farfield/dsl/detail/program.hpp>

namespace farfield::detail {

/// Half cells along each axis and in time, as signed 16-bit digits of one integer, so that
/// offsets add and compare in one step.
using Offset = std::int64_t;

inline constexpr int time_digit = max_rank;

constexpr Offset offset_along(int digit, int halves) {
  return halves * (Offset{1} << (16 * digit));
}

constexpr int halves_along(int digit, Offset offset) {
  return static_cast<int>(((offset + 0x0000'8000'8000'8000) >> (16 * digit)) & 0xffff) -
         (digit < time_digit                   ? 0x8000
          : offset + 0x0000'8000'8000'8000 < 0 ? 0x10000
                                               : 0);
}

/// The lowest bit of each digit: set along the axes on which the offset is staggered.
constexpr Offset staggering(Offset offset) {
  return (offset + 0x0000'8000'8000'8000) & 0x0001'0001'0001'0001;
}

} // namespace farfield::detail
