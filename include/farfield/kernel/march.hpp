#pragma once
/// Many time steps at once, each tile taking several while its data is in the cache.

#include <farfield/kernel/detail/course.hpp>
#include <farfield/kernel/sweep.hpp>

#include <numeric>

namespace farfield {

/// What a march does at the sides of its box. `complete(step)` is called after each step, in order
/// and on the calling thread. It may use the arrays outside the box, and `cells` deep inside it.
template <std::invocable<Index> Complete>
struct Rim {
  Index cells;
  Complete complete;
};

template <class Complete>
Rim(Index, Complete) -> Rim<Complete>;

namespace detail {

/// The coordinate t, if the update reads it, has to advance by a number with each step.
template <Name step, bool time_is_number, bool step_is_number>
constexpr bool time_can_advance() {
  static_assert(time_is_number && step_is_number,
                "farfield: a march advances the coordinate t by this step, so both must be bound "
                "to numbers");
  return time_is_number && step_is_number;
}

constexpr int time_slot(const Program& program) {
  for (int s = 0; s < program.slot_count; ++s)
    if (program.slots[s].kind == Kind::coordinate && program.slots[s].name == time_axis) return s;
  return -1;
}

constexpr Name time_step_of(const Graph& graph) {
  for (int s = 0; s < graph.symbol_count; ++s)
    if (graph.symbols[s].kind == Kind::shift && graph.symbols[s].name == time_axis)
      return step_of(graph.symbol_at(s));
  return "dt";
}

/// Calls `go(course)` with the loops of a march over the box.
template <const Update& update, class Axes, std::size_t Rank, class... Bindings>
void with_course(const Box<Rank>& box, Index steps, FunctionRef<void(const Course<Rank>&)> go,
                 const Bindings&... bindings) {
  using ThePlan = PlanFor<update, Axes, Bindings...>;
  using Slots = BoundSlots<ThePlan, Bindings...>;
  using Code = RunnerFor<ThePlan, Rank, Slots>;
  using Scalar = typename Code::Scalar;
  if constexpr (shifts_a_coordinate(ThePlan::program))
    check_coordinates<ThePlan, Axes>(box, bindings...);
  const typename Slots::Sources sources{&bindings.source...};
  const auto numbers = Slots::template numbers<Scalar>(sources);
  const auto first = compute_uniforms<ThePlan, Scalar>(numbers.data());
  const auto with_uniforms = [&]([[maybe_unused]] Index step, FunctionRef<void(const void*)> use) {
    constexpr int time = time_slot(ThePlan::program);
    if constexpr (time < 0) {
      use(first.data());
    } else if constexpr (constexpr Name dt = time_step_of(update.statements.graph());
                         time_can_advance<dt, is_number<time_axis, Bindings...>,
                                          is_number<dt, Bindings...>>()) {
      using Number = UniformScalar<Scalar>;
      auto later = numbers;
      later[time] += Number(step) * number_in<Number>(source_named<dt>(bindings...));
      use(compute_uniforms<ThePlan, Scalar>(later.data()).data());
    }
  };
  Index period = 1;
  ((period = std::lcm(period, period_of(bindings.source))), ...);
  go(Course<Rank>(
      Code::template kernel<Use::march>, box, std::min(steps, period),
      [&](Index step, Footprint<Rank>* arrays) { Slots::locate(sources, step, arrays); },
      with_uniforms));
}

inline void check_steps(Index steps) {
  if (steps < 0) throw InputError("cannot march ", steps, " steps");
}

template <const Update& update, class Axes, std::size_t Rank, class... Bindings>
void march_with(const CacheBudget& cache, const Cone<Rank>& cone, Index steps,
                std::type_identity_t<TileVisitor<Rank>> after, const Bindings&... bindings) {
  check_steps(steps);
  if (cone.base.empty() || steps == 0) return;
  with_course<update, Axes, Rank>(
      cone.base, steps,
      [&](const Course<Rank>& course) { course.march(cone, 0, steps, cache, after); }, bindings...);
}

template <const Update& update, class Axes, std::size_t Rank, class Complete, class... Bindings>
void march_with_rim(const CacheBudget& cache, const Box<Rank>& box, Index steps,
                    const Rim<Complete>& rim, std::type_identity_t<TileVisitor<Rank>> after,
                    const Bindings&... bindings) {
  check_steps(steps);
  if (rim.cells < 0) throw InputError("a rim cannot have ", rim.cells, " cells");
  if (box.empty() || steps == 0) {
    for (Index step = 0; step < steps; ++step) rim.complete(step);
    return;
  }
  with_course<update, Axes, Rank>(
      box, steps,
      [&](const Course<Rank>& course) {
        course.march_with_rim(
            box, steps, cache, rim.cells, [&](Index n) { rim.complete(n); }, after);
      },
      bindings...);
}

} // namespace detail

/// Carries out `update` `steps` times, with the result of as many sweeps but less memory traffic.
///
/// The arrays of each `levels(...)` take turns: with `levels(a, b, a)` step 0 writes a, step 1
/// writes b, and so on. Cells outside the box keep their values. The coordinate t starts at its
/// bound value, and advances by the time step.
///
/// `after(step, tile)` is called when a tile has its new values and before anything reads them.
/// It may read and change those values, as a receiver or a source does. Calls come from several
/// threads, and in the order of the steps only for any one point.
template <const Update& update, Name... axes, std::size_t Rank,
          std::invocable<Index, const Box<Rank>&> After, NamedBinding... Bindings>
  requires(sizeof...(axes) >= 1 && sizeof...(axes) <= detail::max_rank)
void march(const Box<Rank>& box, Index steps, const After& after, const Bindings&... bindings) {
  using Axes = detail::Names<axes...>;
  if constexpr (detail::box_suits<Rank, Axes::size>())
    if constexpr (detail::is_well_bound<update, Axes, Bindings...>())
      detail::march_with<update, Axes>(
          detail::CacheBudget::of_this_processor(), detail::Cone<Rank>{box}, steps,
          [&](Index n, const Box<Rank>& tile) { after(n, tile); }, bindings...);
}

template <const Update& update, Name... axes, std::size_t Rank, NamedBinding... Bindings>
  requires(sizeof...(axes) >= 1 && sizeof...(axes) <= detail::max_rank)
void march(const Box<Rank>& box, Index steps, const Bindings&... bindings) {
  march<update, axes...>(box, steps, [](Index, const Box<Rank>&) {}, bindings...);
}

/// The same with boundary conditions, or with an exchange of halos, between the steps.
template <const Update& update, Name... axes, std::size_t Rank, class Complete,
          std::invocable<Index, const Box<Rank>&> After, NamedBinding... Bindings>
  requires(sizeof...(axes) >= 1 && sizeof...(axes) <= detail::max_rank)
void march(const Box<Rank>& box, Index steps, const Rim<Complete>& rim, const After& after,
           const Bindings&... bindings) {
  using Axes = detail::Names<axes...>;
  if constexpr (detail::box_suits<Rank, Axes::size>())
    if constexpr (detail::is_well_bound<update, Axes, Bindings...>())
      detail::march_with_rim<update, Axes>(
          detail::CacheBudget::of_this_processor(), box, steps, rim,
          [&](Index n, const Box<Rank>& tile) { after(n, tile); }, bindings...);
}

template <const Update& update, Name... axes, std::size_t Rank, class Complete,
          NamedBinding... Bindings>
  requires(sizeof...(axes) >= 1 && sizeof...(axes) <= detail::max_rank)
void march(const Box<Rank>& box, Index steps, const Rim<Complete>& rim,
           const Bindings&... bindings) {
  march<update, axes...>(box, steps, rim, [](Index, const Box<Rank>&) {}, bindings...);
}

} // namespace farfield
