#pragma once
/// The check that the values bound to a coordinate are those that the language assumes.
///
/// A shift by k cells turns the coordinate x into x + k h. A kernel therefore reads x at the point
/// that it updates only, and would not notice nodes that lie otherwise.

#include <farfield/grid/function_ref.hpp>
#include <farfield/kernel/detail/bound_slots.hpp>

#include <limits>
#include <optional>

namespace farfield::detail {

constexpr bool shifts_a_coordinate(const Program& program) {
  return !(program.spacings[0].empty() && program.spacings[1].empty() &&
           program.spacings[2].empty());
}

/// Looks along three lines of the box: its first, its middle and its last. Without a `step`, the
/// nodes have only to be even. `epsilon` is the relative rounding of the values.
template <std::size_t Rank>
FARFIELD_SETUP void check_spacing(const Box<Rank>& box, std::size_t axis, const Name& coordinate,
                                  const Name& step_name, std::optional<double> step, double epsilon,
                                  FunctionRef<double(const Indices<Rank>&)> value) {
  constexpr double step_tolerance = 1e-6; // a step that was given in float is this close
  for (int line = 0; line < (Rank == 1 ? 1 : 3) && !box.empty(); ++line) {
    Indices<Rank> point{};
    for (std::size_t a = 0; a < Rank; ++a) point[a] = box.lower[a] + (box.extent(a) - 1) * line / 2;
    point[axis] = box.upper[axis] - 1;
    const double last = value(point);
    point[axis] = box.lower[axis];
    double before = value(point);
    const double expected = step.value_or(
        (last - before) / static_cast<double>(std::max<Index>(box.extent(axis) - 1, 1)));
    const double tolerance = step_tolerance * std::abs(expected) +
                             4 * epsilon * std::max(std::abs(before), std::abs(last));
    while (++point[axis] < box.upper[axis]) {
      const double gap = value(point) - std::exchange(before, value(point));
      if (!(std::abs(gap - expected) <= tolerance))
        throw InputError("the stencil takes the nodes of the coordinate ", coordinate, " to lie ",
                         step_name, " = ", expected, " apart, but nodes ", point[axis] - 1, " and ",
                         point[axis], " lie ", gap, " apart; for uneven nodes, make ", coordinate,
                         " a field");
    }
  }
}

template <Name coordinate, Name step, std::size_t Rank, class... Bindings>
void check_coordinate(const Box<Rank>& box, std::size_t axis, const Bindings&... bindings) {
  constexpr bool has_step = is_number<step, Bindings...>;
  // A step that varies from point to point is the caller's own account of uneven nodes.
  if constexpr (!step.empty() && position_of(coordinate, {Bindings::name...}) >= 0 &&
                !is_number<coordinate, Bindings...> &&
                (has_step || position_of(step, {Bindings::name...}) < 0)) {
    const auto& source = source_named<coordinate>(bindings...);
    using Traits = SourceTraits<std::remove_cvref_t<decltype(source)>, Rank>;
    using Reader = typename Traits::Reader;
    const auto sample = [&](auto... i) {
      if constexpr (Reader::is_callable)
        return source.function(i...);
      else
        return typename Reader::element{};
    };
    using Number = std::remove_cvref_t<decltype(std::apply(sample, box.lower))>;
    if constexpr (std::is_constructible_v<double, Number>) {
      static constexpr Slot here{coordinate, Kind::coordinate, 0, 1, {}, {}, {}, {}, {}, {}, {}};
      const Footprint<Rank> values = Traits::footprint(source, here, 0);
      std::optional<double> spacing;
      if constexpr (has_step) spacing = number_in<double>(source_named<step>(bindings...));
      check_spacing<Rank>(Reader::is_callable ? box : box.intersected(values.box), axis, coordinate,
                          step, spacing,
                          std::is_same_v<Number, float> ? std::numeric_limits<float>::epsilon()
                                                        : std::numeric_limits<double>::epsilon(),
                          [&](const Indices<Rank>& point) {
                            return Reader::template read<double, 1, 0>(
                                Reader::template at<Rank>(values, point), 0, 0, 0, 0);
                          });
    }
  }
}

template <class ThePlan, class Axes, std::size_t Rank, class... Bindings>
void check_coordinates(const Box<Rank>& box, const Bindings&... bindings) {
  [&]<std::size_t... A>(std::index_sequence<A...>) {
    (check_coordinate<Axes::list[A], ThePlan::program.spacings[A]>(box, A, bindings...), ...);
  }(std::make_index_sequence<Rank>{});
}

} // namespace farfield::detail
