#pragma once
/// How the packs of a stencil's taps get into registers.
///
/// A load that crosses a cache line costs as much as two. Such a pack is instead shuffled from two
/// anchors: packs of the same row, 16 bytes apart with AVX2 and 64 with AVX-512. One anchor in each
/// line crosses to the next, where it is needed again; it is carried over in a register.

#include <farfield/dsl/detail/program.hpp>

#include <algorithm>

namespace farfield::detail {

/// A long program gets no unrolling or shuffles: it gains little, and would be slow to compile.
constexpr bool is_long(const Program& program) { return program.size > 200; }

/// In a short program the loop's own instructions count.
constexpr bool is_short(const Program& program) { return program.size <= 24; }

/// How far apart the taps of any one array lie along an axis.
constexpr int greatest_span(const Program& program, std::size_t axis) {
  int most = 0;
  for (int s = 0; s < program.slot_count; ++s)
    most = std::max(most, program.slots[s].highest[axis] - program.slots[s].lowest[axis]);
  return most;
}

/// About how many rows of all arrays the update of one row reads.
constexpr int rows_read(const Program& program, std::size_t fast) {
  int count = 0;
  for (int s = 0; s < program.slot_count; ++s) {
    const Slot& slot = program.slots[s];
    count += slot.uniform || !slot.read ? 0 : 1;
    for (std::size_t a = 0; a < max_rank; ++a)
      count += a == fast ? 0 : slot.highest[a] - slot.lowest[a];
  }
  return count;
}

/// The taps of one array that differ only along the fast axis.
struct Line {
  int first_access;
  int lowest, highest;

  [[nodiscard]] constexpr bool is_centred() const { return lowest < 0 && highest > 0; }
  [[nodiscard]] constexpr bool spans(int cell) const { return lowest <= cell && cell <= highest; }

  /// The anchors lie whole spans away from this cell. Where they do not overlap, one is the last
  /// tap, so that none reaches past the end of a row.
  [[nodiscard]] constexpr int origin(int lanes, int span) const {
    return span == lanes ? highest : 0;
  }
};

constexpr int loads_of(const Program& program) {
  return program.access_count - program.store_count;
}

constexpr Line line_of(const Program& program, int index, std::size_t fast) {
  const Access& access = program.accesses[index];
  Line line{index, access.offset[fast], access.offset[fast]};
  for (int k = 0; k < loads_of(program); ++k) {
    const Access& other = program.accesses[k];
    bool in_line = other.slot == access.slot;
    for (std::size_t a = 0; a < max_rank; ++a)
      in_line = in_line && (a == fast || other.offset[a] == access.offset[a]);
    if (in_line)
      line = {std::min(line.first_access, k), std::min(line.lowest, other.offset[fast]),
              std::max(line.highest, other.offset[fast])};
  }
  return line;
}

/// The lines with taps on both sides of the point, which are shuffled. If they are too many for
/// their anchors to stay in registers, none is listed.
struct CentredLines {
  static constexpr int most = 4;

  int count = 0;
  Line lines[most]{};

  constexpr CentredLines() = default;
  constexpr CentredLines(const Program& program, std::size_t fast) {
    for (int k = 0; k < loads_of(program) && count <= most; ++k)
      if (const Line line = line_of(program, k, fast); line.first_access == k && line.is_centred())
        if (count++ < most) lines[count - 1] = line;
    if (count > most) count = 0;
  }

  [[nodiscard]] constexpr int number_of(const Line& line) const {
    int number = 0;
    while (lines[number].first_access != line.first_access) ++number;
    return number;
  }
};

/// Where a pack lies, in cells.
struct PackPlace {
  int lanes;
  int line;     ///< the length of a cache line
  int span;     ///< the distance of the anchors
  int position; ///< of the pack in its cache line
  bool carries;
};

/// The cells by which a tap lies past an anchor, or 0 if it is simply loaded.
constexpr int past_anchor(const Line& line, int tap, const PackPlace& place) {
  if (!line.is_centred()) return 0;
  const auto modulo = [](int a, int b) { return (a % b + b) % b; };
  const int origin = line.origin(place.lanes, place.span);
  const auto at_hand = [&](int anchor) {
    const int start = place.position + anchor - origin;
    return line.spans(anchor) ||
           (place.carries && start >= -place.span && start <= place.line - place.span);
  };
  const int past = modulo(tap - origin, place.span);
  const bool crosses = modulo(place.position + tap, place.line) + place.lanes > place.line;
  return crosses && at_hand(tap - past) && at_hand(tap - past + place.span) ? past : 0;
}

/// True if a tap is needed more than once when `rows` neighbouring rows are updated together.
constexpr bool is_shared(const Program& program, int index, std::size_t slow, int row, int rows) {
  const Access& access = program.accesses[index];
  for (int k = 0; k < loads_of(program); ++k) {
    const Access& other = program.accesses[k];
    bool in_column = k != index && other.slot == access.slot;
    for (std::size_t a = 0; a < max_rank; ++a)
      in_column = in_column && (a == slow || other.offset[a] == access.offset[a]);
    const int other_row = row + access.offset[slow] - other.offset[slow];
    if (in_column && other_row >= 0 && other_row < rows) return true;
  }
  return false;
}

/// A tap of each line that a loop over the rows meets before all others of its array, so that it is
/// likely to miss the first cache. If they are too many to prefetch, none is listed.
struct LeadingTaps {
  static constexpr int most = 8;

  int count = 0;
  int taps[most]{};

  constexpr LeadingTaps(const Program& program, std::size_t fast, std::size_t slow) {
    for (int k = 0; k < loads_of(program) && count <= most; ++k) {
      const Access& access = program.accesses[k];
      const Slot& slot = program.slots[access.slot];
      bool leads = false;
      for (std::size_t a = 0; a < max_rank; ++a)
        leads = leads || (access.offset[a] == slot.highest[a] &&
                          (a == slow || (a != fast && slot.lowest[a] < slot.highest[a])));
      if (leads && !slot.uniform && line_of(program, k, fast).first_access == k)
        if (count++ < most) taps[count - 1] = k;
    }
    if (count > most) count = 0;
  }
};

} // namespace farfield::detail
