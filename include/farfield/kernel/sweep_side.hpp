#pragma once
/// A boundary expression in N and Γ, run on any side of the user's arrays.

#include <farfield/grid/side.hpp>
#include <farfield/kernel/sweep.hpp>

namespace farfield {

namespace detail {

/// On a lower side the cell i becomes -i, and so the half cell i + 1/2 becomes (-i - 1) + 1/2.
struct Frame {
  Side side;
  bool staggered;

  [[nodiscard]] constexpr Index lag() const { return staggered && side.end == End::lower ? 1 : 0; }

  template <class ArrayView>
  [[nodiscard]] constexpr ArrayView operator()(const ArrayView& array) const {
    const ArrayView seen = facing(array, side);
    auto first = seen.box().lower;
    first[0] -= lag();
    return seen.starting_at(first);
  }
};

template <std::size_t Rank, class Number>
constexpr auto seen_in(Frame, const Constant<Number>& source) {
  return source;
}

template <std::size_t Rank, class ArrayView, std::size_t Count>
constexpr auto seen_in(Frame frame, Levels<ArrayView, Count> source) {
  for (ArrayView& level : source.views) level = frame(level);
  return source;
}

template <std::size_t Rank, class ArrayView, std::size_t... Axes>
constexpr auto seen_in(Frame frame, const Profile<ArrayView, Axes...>& source) {
  return levels(std::array{frame(spread<Rank>(source))});
}

template <std::size_t Rank, class Function>
constexpr auto seen_in(Frame frame, const Callable<Function>& source) {
  const auto in_array_order = [frame, &source](auto... indices) {
    Indices<Rank> point{indices...};
    if (frame.side.end == End::lower) point[0] = -point[0] - frame.lag();
    for (std::size_t a = 0; a < frame.side.axis && a + 1 < Rank; ++a)
      std::swap(point[a], point[a + 1]);
    return std::apply(source.function, point);
  };
  return Callable<decltype(in_array_order)>{in_array_order};
}

constexpr bool is_staggered_across(const Program& program, const Name& name) {
  for (int s = 0; s < program.slot_count; ++s)
    if (program.slots[s].name == name) return program.slots[s].staggered[0];
  return false;
}

template <std::size_t Rank>
using FacingAxes = std::conditional_t<
    Rank == 1, Names<"n">,
    std::conditional_t<Rank == 2, Names<"n", "tau">, Names<"n", "tau", "sigma">>>;

/// A sweep over arrays that are in the frame of a side already, with contiguous rows along it.
template <const Update& update, std::size_t Rank, class... Bindings>
FARFIELD_INLINE void sweep_facing(const Box<Rank>& box, const Bindings&... bindings) {
  if constexpr (is_well_bound<update, FacingAxes<Rank>, Bindings...>())
    sweep_bound<update, FacingAxes<Rank>, Use::row_sweep, Rank>(box, bindings...);
}

} // namespace detail

/// Carries out a boundary update on the outermost layer of `box` at one side.
///
/// N points out of that side. Γ and, in three dimensions, `derivative<"sigma">` run along the
/// other axes in their order. The box, the arrays and the callables keep their own indices.
template <const Update& update, std::size_t Rank, NamedBinding... Bindings>
  requires(Rank >= 1 && Rank <= detail::max_rank)
void sweep_side(Side side, const Box<Rank>& box, const Bindings&... bindings) {
  if (side.axis >= Rank)
    throw InputError("a box of ", Rank, " dimensions has no side on axis ", side.axis);
  if (box.empty()) return;
  using Axes = detail::FacingAxes<Rank>;
  if constexpr (detail::is_well_bound<update, Axes, Bindings...>()) {
    using Plan = detail::PlanFor<update, Axes, Bindings...>;
    const auto seen = [side]<class Given>(const Given& binding) {
      constexpr bool staggered = detail::is_staggered_across(Plan::program, Given::name);
      auto source = detail::seen_in<Rank>({side, staggered}, binding.source);
      return Binding<Given::name, decltype(source)>{source};
    };
    const Box<Rank> all = facing(box, side);
    const Box<Rank> layer = all.with(0, all.upper[0] - 1, all.upper[0]);
    detail::sweep_bound<update, Axes, detail::Use::any_sweep, Rank>(layer, seen(bindings)...);
  }
}

} // namespace farfield
