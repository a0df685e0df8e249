#pragma once
/// The loops of a Machine along the fast axis. Both give a point the same operations and rounding.

#include <farfield/kernel/detail/machine.hpp>

namespace farfield::detail {

/// The points that one turn of the fast loop takes: two packs where they share a cache line's
/// anchors, or where the program is short.
template <class Unit>
inline constexpr Index turn_of = Unit::lanes > 1 && (is_short<typename Unit::Plan> ||
                                                     (Unit::centred.count > 0 &&
                                                      Unit::line == 2 * Unit::lanes))
                                     ? 2 * Unit::lanes
                                     : Unit::lanes;

/// The fast loop, for one or more whole turns. It is fastest from the start of a cache line.
template <class Unit, bool LooksAhead, class Cursors>
FARFIELD_INLINE void update_turns(const Cursors& cursors, const typename Unit::Constants& uniforms,
                                  Index length) {
  constexpr int lanes = Unit::lanes;
  constexpr Index turn = turn_of<Unit>;
  typename Unit::Carried carried{};
  Unit::pick_up(carried, cursors);
  const Index end = Unit::overreaches ? length - turn : length;
  for (Index i = 0; i < end; i += turn) {
    if constexpr (LooksAhead) {
      Unit::look_ahead(cursors, i);
      if constexpr (turn > lanes) Unit::look_ahead(cursors, i + lanes);
    }
    Unit::template update<0>(cursors, uniforms, i, carried);
    if constexpr (turn > lanes)
      Unit::template update<lanes % Unit::line>(cursors, uniforms, i + lanes, carried);
  }
  if constexpr (Unit::overreaches) {
    const Index last = opaque(end);
    Unit::template update<0>(cursors, uniforms, last, carried);
    Unit::template update<Unit::anywhere>(cursors, uniforms, last + lanes, carried);
  }
}

/// Calls `visit(at, lanes)` for packs that lie inside a row, and whose chosen lanes make up its
/// points [from, to).
template <class Unit, class Visit>
FARFIELD_INLINE void for_each_part(Index length, Index from, Index to, const Visit& visit) {
  for (Index i = from; i < to; i += Unit::lanes) {
    const Index at = std::min(i, length - Unit::lanes);
    visit(at, Unit::choose_lanes(i - at, to - at));
  }
}

} // namespace farfield::detail
