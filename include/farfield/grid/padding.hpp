#pragma once
/// Distances in memory that keep the streams of a stencil apart.
///
/// A processor at first tells addresses apart by their lowest 12 bits only. A load that matches a
/// recent store in those bits waits for it, and streams that match compete for one cache set. At
/// order 8, rows one cache line longer than a power of two are 1.6 times slower than padded ones.

#include <farfield/grid/box.hpp>

#include <atomic>

namespace farfield::detail {

inline constexpr Index lines_per_page = 64;

/// The stride, in cache lines, for rows or planes of so many: odd, which visits every cache set,
/// and clear of a whole number of pages. More padding than that would break the prefetcher's run.
constexpr Index padded_lines(Index lines) {
  constexpr Index clearance = 5;
  const Index odd = lines | 1;
  const Index within = (odd + clearance - 1) % lines_per_page;
  return odd > clearance && within < 2 * clearance - 1 ? odd + (2 * clearance - 1 - within) : odd;
}

/// The lines to leave unused before an array of so many. Large blocks all begin at the start of a
/// page, so each is moved on by a third of a page from the one before.
inline Index stagger_lines(Index lines) {
  static std::atomic<unsigned> arrays{0};
  return lines < 16 * lines_per_page ? 0 : Index{arrays++} * 21 % lines_per_page;
}

} // namespace farfield::detail
