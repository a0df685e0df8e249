#pragma once
/// Many time steps at once, each tile taking several while its data is in the cache.

#include <farfield/kernel/detail/rim.hpp>
#include <farfield/kernel/sweep.hpp>

#include <numeric>
#include <vector>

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

/// The steps after which a source is itself again.
constexpr Index period_of(const auto&) { return 1; }

/// If the newest level overwrites the oldest, there is one array fewer.
template <class ArrayView, std::size_t Count>
  requires(Count > 1)
constexpr Index period_of(const Levels<ArrayView, Count>& source) {
  return Index{Count} - (source.views.front().data() == source.views.back().data() ? 1 : 0);
}

template <class Source>
constexpr const Source& after_steps(const Source* source, Index) {
  return *source;
}

/// The arrays take turns.
template <class ArrayView, std::size_t Count>
  requires(Count > 1)
constexpr Levels<ArrayView, Count> after_steps(const Levels<ArrayView, Count>* source,
                                               Index steps) {
  Levels<ArrayView, Count> turned;
  for (ArrayView& level : turned.views)
    level = source->views[static_cast<std::size_t>(steps++ % period_of(*source))];
  return turned;
}

template <const Update& update, class Axes, class... Bindings>
auto loop_after(Index steps, const Bindings&... bindings) {
  using ThePlan = PlanFor<update, Axes, Bindings...>;
  return [](const auto&... sources) {
    return make_loop<ThePlan, Axes::size>(
        hana::make_map(hana::make_pair(key<Bindings::name>, &sources)...),
        std::make_index_sequence<ThePlan::slots>{});
  }(after_steps(&bindings.source, steps)...);
}

/// The loop of every step of a march, checked for its box.
template <class TheLoop, std::size_t Rank>
class Course {
public:
  template <class Make>
  Course(const Box<Rank>& box, Index count, const Make& loop_after) {
    for (Index step = 0; step < count; ++step) {
      arrays_ = loops_.emplace_back(loop_after(step)).footprints();
      outline().check(box);
    }
  }

  [[nodiscard]] Outline<Rank> outline() const { return TheLoop::outline(arrays_); }
  [[nodiscard]] const TheLoop& operator[](Index step) const {
    return loops_[static_cast<std::size_t>(step) % loops_.size()];
  }

  /// Takes the steps from `first` on, with the cone's base at `first`.
  template <class After>
  void march(const Cone<Rank>& cone, Index first, Index steps, const CacheBudget& cache,
             const After& after) const {
    march_on_threads<Rank>(outline(), cone, steps, cache, [&](Index step, const Box<Rank>& tile) {
      (*this)[first + step].run_cached(tile);
      after(first + step, tile);
    });
  }

private:
  std::vector<TheLoop> loops_;
  typename TheLoop::Footprints arrays_;
};

template <const Update& update, class Axes, std::size_t Rank, class... Bindings>
auto make_course(const Box<Rank>& box, Index steps, const Bindings&... bindings) {
  Index period = 1;
  ((period = std::lcm(period, period_of(bindings.source))), ...);
  const auto make = [&](Index step) { return loop_after<update, Axes>(step, bindings...); };
  return Course<decltype(make(0)), Rank>(box, std::min(steps, period), make);
}

inline void check_steps(Index steps) {
  if (steps < 0) throw InputError("cannot march ", steps, " steps");
}

template <const Update& update, class Axes, std::size_t Rank, class After, class... Bindings>
void march_with(const CacheBudget& cache, const Cone<Rank>& cone, Index steps, const After& after,
                const Bindings&... bindings) {
  check_steps(steps);
  if (cone.base.empty() || steps == 0) return;
  make_course<update, Axes>(cone.base, steps, bindings...).march(cone, 0, steps, cache, after);
}

template <const Update& update, class Axes, std::size_t Rank, class Complete, class After,
          class... Bindings>
void march_with_rim(const CacheBudget& cache, const Box<Rank>& box, Index steps,
                    const Rim<Complete>& rim, const After& after, const Bindings&... bindings) {
  check_steps(steps);
  if (rim.cells < 0) throw InputError("a rim cannot have ", rim.cells, " cells");
  if (box.empty() || steps == 0) {
    for (Index step = 0; step < steps; ++step) rim.complete(step);
    return;
  }
  const auto course = make_course<update, Axes>(box, steps, bindings...);
  const Outline<Rank> outline = course.outline();
  const Box<Rank> inner = core_of(box, box.grown(-rim.cells), outline.fast, outline.lanes);
  const Workload<Rank> work = outline.workload(inner);
  const Index deepest = core_depth(work, cache);
  const Cone<Rank> core{deepest > 1 ? inner : Box<Rank>{}, std::ranges::max(work.reach)};
  for (Index done = 0, depth = 0; done < steps; done += depth) {
    depth = first_block(steps - done, deepest);
    if (!core.base.empty()) course.march(core, done, depth, cache, after);
    for (Index step = done; step < done + depth; ++step) {
      update_rim(box, core.at(step - done), [&](const Box<Rank>& part) {
        course[step].sweep(&part);
        after(step, part);
      });
      rim.complete(step);
    }
  }
}

} // namespace detail

/// Carries out `update` `steps` times, with the result of as many sweeps but less memory traffic.
///
/// The arrays of each `levels(...)` take turns: with `levels(a, b, a)` step 0 writes a, step 1
/// writes b, and so on. Cells outside the box keep their values.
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
      detail::march_with<update, Axes>(detail::CacheBudget::of_this_processor(),
                                       detail::Cone<Rank>{box}, steps, after, bindings...);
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
      detail::march_with_rim<update, Axes>(detail::CacheBudget::of_this_processor(), box, steps,
                                           rim, after, bindings...);
}

template <const Update& update, Name... axes, std::size_t Rank, class Complete,
          NamedBinding... Bindings>
  requires(sizeof...(axes) >= 1 && sizeof...(axes) <= detail::max_rank)
void march(const Box<Rank>& box, Index steps, const Rim<Complete>& rim,
           const Bindings&... bindings) {
  march<update, axes...>(box, steps, rim, [](Index, const Box<Rank>&) {}, bindings...);
}

} // namespace farfield
