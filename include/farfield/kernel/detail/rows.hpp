#pragma once
/// A stencil as rows of a matrix: its kernel, its taps, and the boxes that it is left with.

#include <farfield/kernel/detail/plan.hpp>

#include <optional>

namespace farfield::detail {

inline constexpr Name operand_name = "(operand)", result_name = "(result)";

template <const Expression& stencil>
inline constexpr Update application = assign(field<result_name>, stencil(field<operand_name>));

/// The offsets at which the kernel reads its operand.
template <const Expression& stencil, class Axes, class... Bindings>
std::vector<Indices<Axes::size>> taps_of() {
  static_assert(
      reach(stencil, symbols::T) == Reach{},
      "farfield: a matrix has one time level; take it with coefficient(stencil, shift(T))");
  std::vector<Indices<Axes::size>> taps;
  if constexpr (can_be_planned<application<stencil>, Bindings...>(Axes{})) {
    static constexpr auto accesses = [] {
      const Program& program = PlanFor<application<stencil>, Axes, Bindings...>::program;
      std::array<std::optional<Access>,
                 PlanFor<application<stencil>, Axes, Bindings...>::program.access_count>
          list{};
      for (std::size_t i = 0; i < list.size(); ++i)
        if (program.slots[program.accesses[i].slot].name == operand_name)
          list[i] = std::optional(program.accesses[i]);
      return list;
    }();
    for (const std::optional<Access>& access : accesses)
      if (access) std::copy_n(access->offset, Axes::size, taps.emplace_back().begin());
  }
  return taps;
}

/// Appends boxes that together hold the points of `box` outside `hole`.
template <std::size_t Rank>
void subtract(Box<Rank> box, Box<Rank> hole, std::vector<Box<Rank>>& rest) {
  hole = hole.intersected(box);
  if (hole.empty()) return box.empty() ? void() : rest.push_back(box);
  for (std::size_t a = 0; a < Rank; ++a) {
    for (const Box<Rank>& slab :
         {box.with(a, box.lower[a], hole.lower[a]), box.with(a, hole.upper[a], box.upper[a])})
      if (!slab.empty()) rest.push_back(slab);
    box = box.with(a, hole.lower[a], hole.upper[a]);
  }
}

} // namespace farfield::detail
