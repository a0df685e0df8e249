#pragma once
/// The loops round a Program's arithmetic.

#include <farfield/dsl/export/detail/arithmetic.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::codegen::detail {

/// The loop along one axis. If `first` and `last` are the same, there is none.
struct Range {
  std::size_t axis;
  Integer first, last;
  Loop::Order order = Loop::Order::ascending;
  int block = 0; ///< if not 0, the loop goes in blocks of so many points, and then over the rest
};

/// Writes the loops, the outermost first, and calls `body` for the statements at a point.
inline void write_nest(Writer& out, std::span<const Range> ranges,
                       const std::function<void(const Point&)>& body, Point point = {}) {
  if (ranges.empty()) return body(point);
  const Range& range = ranges.front();
  const auto inside = [&](const Integer& counter) {
    point[range.axis] = counter;
    write_nest(out, ranges.subspan(1), body, point);
  };
  if (range.first == range.last) return inside(range.first);
  const std::string counter(1, "ijk"[range.axis]);
  Integer rest = range.first;
  if (range.block > 0) {
    const Integer blocks = out.count("blocks", (range.last - range.first + 1) / range.block);
    out.loop("b", 0, blocks - 1, Loop::Order::ascending, [&](const Integer& b) {
      const auto in_lane = [&](const Integer& lane) {
        inside(out.count(counter, range.first + range.block * b + lane));
      };
      out.loop("lane", 0, range.block - 1, range.order, in_lane, range.block);
    });
    rest = rest + range.block * blocks;
  }
  out.loop(counter, rest, range.last, range.order, inside);
}

} // namespace farfield::codegen::detail

FARFIELD_END_SETUP
