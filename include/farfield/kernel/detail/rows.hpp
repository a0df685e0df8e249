#pragma once
/// A stencil as rows of a matrix: its kernel, its taps, and the boxes that it is left with.

#include <farfield/grid/side.hpp>
#include <farfield/kernel/detail/plan.hpp>

namespace farfield::detail {

inline constexpr Name operand_name = "(operand)", result_name = "(result)";

template <const Expression& stencil>
inline constexpr Update application = assign(field<result_name>, stencil(field<operand_name>));

/// The offsets at which the kernel reads its operand. At a lower end, axis 0 is mirrored.
template <const Expression& stencil, class Axes, class... Bindings>
std::vector<Indices<Axes::size>> taps_of(End end = End::upper) {
  static_assert(reach(stencil, symbols::T) == Reach{},
                "farfield: a matrix has one time level, so its stencil cannot shift in time");
  std::vector<Indices<Axes::size>> taps;
  if constexpr (can_be_planned<application<stencil>, Bindings...>(Axes{})) {
    using ThePlan = PlanFor<application<stencil>, Axes, Bindings...>;
    struct Tap {
      bool of_operand, staggered;
      Access access;
    };
    static constexpr auto list = [] { // a copy, so that the Program stays out of the binary
      std::array<Tap, ThePlan::program.access_count> all{};
      for (std::size_t i = 0; i < all.size(); ++i) {
        const Slot& slot = ThePlan::program.slots[ThePlan::program.accesses[i].slot];
        all[i] = {slot.name == operand_name, slot.staggered[0], ThePlan::program.accesses[i]};
      }
      return all;
    }();
    for (const Tap& tap : list) {
      if (!tap.of_operand) continue;
      Indices<Axes::size>& offset = taps.emplace_back();
      std::copy_n(tap.access.offset, Axes::size, offset.begin());
      if (end == End::lower) offset[0] = -offset[0] - (tap.staggered ? 1 : 0);
    }
  }
  return taps;
}

/// Appends boxes that together hold the points of `box` outside `hole`.
template <std::size_t Rank>
void subtract(const Box<Rank>& box, const Box<Rank>& hole, std::vector<Box<Rank>>& rest) {
  for (const Box<Rank>& slab : rim_of(box, hole))
    if (!slab.empty()) rest.push_back(slab);
}

} // namespace farfield::detail
