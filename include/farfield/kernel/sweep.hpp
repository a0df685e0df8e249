#pragma once
/// An update as one fused, vectorised and threaded loop over the user's arrays.

#include <farfield/kernel/detail/loop.hpp>
#include <farfield/kernel/threads.hpp>

namespace farfield {

namespace detail {

template <std::size_t box_rank, std::size_t axes>
constexpr bool box_suits() {
  static_assert(box_rank == axes, "farfield: dimension mismatch: the box does not have as many "
                                  "dimensions as the kernel has axes");
  return box_rank == axes;
}

} // namespace detail

/// Carries out `update` at every point of the box.
///
/// `update` is a constexpr variable with static storage, and `axes` names the axes of the arrays
/// in order. The arithmetic has the widest element type among the arrays. Nothing is allocated.
/// Inside a parallel region the sweep stays on the calling thread.
///
///     sweep<step, "x", "z">(box, let<"u"> = levels(before, now, before), let<"h"> = 0.1);
template <const Update& update, Name... axes, std::size_t Rank, NamedBinding... Bindings>
  requires(sizeof...(axes) >= 1 && sizeof...(axes) <= detail::max_rank)
void sweep(const Box<Rank>& box, const Bindings&... bindings) {
  using Axes = detail::Names<axes...>;
  if constexpr (detail::box_suits<Rank, Axes::size>())
    if constexpr (detail::is_well_bound<update, Axes, Bindings...>())
      detail::make_loop<update, Axes>(bindings...).sweep(&box);
}

/// The same at every point whose stencil lies inside the arrays.
template <const Update& update, Name... axes, NamedBinding... Bindings>
  requires(sizeof...(axes) >= 1 && sizeof...(axes) <= detail::max_rank)
void sweep(const Bindings&... bindings) {
  using Axes = detail::Names<axes...>;
  if constexpr (detail::is_well_bound<update, Axes, Bindings...>())
    detail::make_loop<update, Axes>(bindings...).sweep(nullptr);
}

} // namespace farfield
