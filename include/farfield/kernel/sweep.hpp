#pragma once
/// An update as one fused, vectorised and threaded loop over the user's arrays.

#include <farfield/kernel/detail/bound_slots.hpp>
#include <farfield/kernel/detail/coordinates.hpp>
#include <farfield/kernel/detail/runner.hpp>

namespace farfield {

namespace detail {

template <std::size_t box_rank, std::size_t axes>
constexpr bool box_suits() {
  static_assert(box_rank == axes, "farfield: dimension mismatch: the box does not have as many "
                                  "dimensions as the kernel has axes");
  return box_rank == axes;
}

/// In place of a box: wherever the stencil fits.
struct Anywhere {};

template <std::size_t Rank>
Box<Rank> box_of(Anywhere, Footprints<Rank> arrays) {
  return largest_box(arrays);
}

template <std::size_t Rank>
FARFIELD_INLINE Box<Rank> box_of(const Box<Rank>& box, Footprints<Rank>) {
  return box;
}

template <const Update& update, class Axes, Use use, std::size_t Rank, class Where,
          class... Bindings>
void sweep_bound(const Where& where, const Bindings&... bindings) {
  using ThePlan = PlanFor<update, Axes, Bindings...>;
  using Slots = BoundSlots<ThePlan, Bindings...>;
  using Code = RunnerFor<ThePlan, Rank, Slots>;
  const typename Slots::Sources sources{&bindings.source...};
  Footprint<Rank> arrays[ThePlan::slots];
  Slots::locate(sources, 0, arrays);
  const Box<Rank> points = box_of<Rank>(where, arrays);
  if constexpr (shifts_a_coordinate(ThePlan::program))
    check_coordinates<ThePlan, Axes>(points, bindings...);
  const auto uniforms = compute_uniforms<ThePlan, typename Code::Scalar>(
      Slots::template numbers<typename Code::Scalar>(sources).data());
  Loop<Rank>(Code::template kernel<use>, arrays).sweep(points, uniforms.data());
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
      detail::sweep_bound<update, Axes, detail::Use::any_sweep, Rank>(box, bindings...);
}

/// The same at every point whose stencil lies inside the arrays.
template <const Update& update, Name... axes, NamedBinding... Bindings>
  requires(sizeof...(axes) >= 1 && sizeof...(axes) <= detail::max_rank)
void sweep(const Bindings&... bindings) {
  using Axes = detail::Names<axes...>;
  if constexpr (detail::is_well_bound<update, Axes, Bindings...>())
    detail::sweep_bound<update, Axes, detail::Use::any_sweep, Axes::size>(detail::Anywhere{},
                                                                          bindings...);
}

} // namespace farfield
