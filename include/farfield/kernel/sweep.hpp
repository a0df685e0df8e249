#pragma once
/// An update as one fused, vectorised and threaded loop over the user's arrays.

#include <farfield/kernel/detail/loop.hpp>
#include <farfield/kernel/threads.hpp>

namespace farfield {

namespace detail {

template <class TheLoop, std::size_t Rank>
void run_on_threads(const TheLoop& loop, const Box<Rank>& box) {
  if (box.empty()) return;
  loop.check(box);
  in_parallel(threads_for(box.size() * TheLoop::cost), [&](int thread, int threads) {
    const Box<Rank> part =
        threads == 1 ? box : share(box, TheLoop::fast, thread, threads, 4 * TheLoop::lanes);
    constexpr Index always_cached = 1 << 16;
    if (Rank == 1 || part.size() < always_cached) return loop.run(part);
    for_each_tile(
        part, choose_tiling(loop.workload(part), 1, CacheBudget::of_this_processor()),
        TheLoop::slow, [&](int) { return part; },
        [&](int, const Box<Rank>& tile) { loop.run(tile); });
  });
}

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
      detail::run_on_threads(detail::make_loop<update, Axes>(bindings...), box);
}

/// The same at every point whose stencil lies inside the arrays.
template <const Update& update, Name... axes, NamedBinding... Bindings>
  requires(sizeof...(axes) >= 1 && sizeof...(axes) <= detail::max_rank)
void sweep(const Bindings&... bindings) {
  using Axes = detail::Names<axes...>;
  if constexpr (detail::is_well_bound<update, Axes, Bindings...>()) {
    const auto loop = detail::make_loop<update, Axes>(bindings...);
    detail::run_on_threads(loop, detail::largest_box(loop.footprints()));
  }
}

} // namespace farfield
