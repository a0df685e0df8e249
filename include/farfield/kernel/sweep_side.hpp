#pragma once
/// A boundary expression in N and Γ, run on any side of the user's arrays.

#include <farfield/grid/side.hpp>
#include <farfield/kernel/sweep.hpp>

namespace farfield {

namespace detail {

template <std::size_t Rank, class Number>
constexpr auto seen_from(Side, const Constant<Number>& source) {
  return source;
}

template <std::size_t Rank, class ArrayView, std::size_t Count>
constexpr auto seen_from(Side side, Levels<ArrayView, Count> source) {
  for (ArrayView& level : source.views) level = facing(level, side);
  return source;
}

template <std::size_t Rank, class ArrayView, std::size_t... Axes>
constexpr auto seen_from(Side side, const Profile<ArrayView, Axes...>& source) {
  return levels(std::array{facing(reader_of<Rank>(source, 0).array, side)});
}

template <std::size_t Rank, class Function>
constexpr auto seen_from(Side side, const Callable<Function>& source) {
  const auto in_array_order = [side, &source]<std::same_as<Index>... I>(I... indices)
    requires std::invocable<const Function&, I...>
  {
    Indices<sizeof...(I)> point{indices...};
    if (side.end == End::lower) point[0] = -point[0];
    for (std::size_t a = 0; a < side.axis && a + 1 < point.size(); ++a)
      std::swap(point[a], point[a + 1]);
    return std::apply(source.function, point);
  };
  return Callable<decltype(in_array_order)>{in_array_order};
}

template <const Update& update, std::size_t Rank, class... Bindings>
void sweep_facing(const Box<Rank>& box, const Bindings&... bindings) {
  if constexpr (Rank == 1)
    sweep<update, "n">(box, bindings...);
  else if constexpr (Rank == 2)
    sweep<update, "n", "tau">(box, bindings...);
  else
    sweep<update, "n", "tau", "sigma">(box, bindings...);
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
  const Box<Rank> seen = facing(box, side);
  detail::sweep_facing<update>(
      seen.with(0, seen.upper[0] - 1, seen.upper[0]),
      Binding<Bindings::name, decltype(detail::seen_from<Rank>(side, bindings.source))>{
          detail::seen_from<Rank>(side, bindings.source)}...);
}

} // namespace farfield
