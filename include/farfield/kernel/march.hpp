#pragma once
/// Many time steps at once, each tile taking several while its data is in the cache.

#include <farfield/kernel/sweep.hpp>

#include <optional>

namespace farfield {

namespace detail {

template <class Source>
constexpr const Source& after_steps(const Source* source, Index) {
  return *source;
}

/// The arrays take turns. If the newest level overwrites the oldest, there is one array fewer.
template <class ArrayView, std::size_t Count>
  requires(Count > 1)
constexpr Levels<ArrayView, Count> after_steps(const Levels<ArrayView, Count>* source,
                                               Index steps) {
  const std::size_t arrays =
      source->views.front().data() == source->views.back().data() ? Count - 1 : Count;
  Levels<ArrayView, Count> turned;
  for (std::size_t level = 0; level < Count; ++level)
    turned.views[level] = source->views[(level + static_cast<std::size_t>(steps)) % arrays];
  return turned;
}

template <class Source>
inline constexpr std::size_t levels_in = 1;
template <class ArrayView, std::size_t Count>
inline constexpr std::size_t levels_in<Levels<ArrayView, Count>> = Count;

template <const Update& update, class Axes, class... Bindings>
auto loop_after(Index steps, const Bindings&... bindings) {
  using ThePlan = PlanFor<update, Axes, Bindings...>;
  return [](const auto&... sources) {
    return make_loop<ThePlan, Axes::size>(
        hana::make_map(hana::make_pair(key<Bindings::name>, &sources)...),
        std::make_index_sequence<ThePlan::slots>{});
  }(after_steps(&bindings.source, steps)...);
}

/// Tiles for one thread's slab, no deeper than leaves the wedges at its two ends apart.
template <std::size_t Rank>
Tiling<Rank> slab_tiling(Workload<Rank> work, int threads, Index steps, const CacheBudget& cache) {
  const Index thickness = work.shape[work.slow] /= threads;
  Tiling<Rank> tiling = choose_tiling(work, steps, cache);
  if (const Index lean = tiling.lean[work.slow]; threads > 1 && lean > 0)
    tiling.depth = static_cast<int>(std::min<Index>(tiling.depth, 1 + thickness / (2 * lean)));
  return tiling;
}

/// One thread's share of `tiling.depth` steps. First it advances its slab, which shrinks at both
/// ends with each step and so needs no neighbour. Then it fills the wedge left at one cut; the
/// first thread takes the two half wedges at the ends of the box.
template <std::size_t Rank, class Visit>
void march_slab(const Box<Rank>& box, const Tiling<Rank>& tiling, std::size_t slow, int thread,
                int threads, const Visit& visit) {
  const Index lean = threads == 1 ? 0 : tiling.lean[slow];
  const auto cover = [&](Index from, Index to, Index growth) {
    const auto region = [&](int step) {
      return box.with(slow, from - step * growth, to + step * growth).intersected(box);
    };
    for_each_tile(region(growth > 0 ? tiling.depth - 1 : 0), tiling, slow, region, visit);
  };
  const auto cut = [&](int part) { return box.lower[slow] + box.extent(slow) * part / threads; };
  cover(cut(thread), cut(thread + 1), -lean);
  if (threads == 1) return;
  wait_for_team();
  if (lean == 0 || tiling.depth == 1) return;
  cover(cut(thread), cut(thread), lean);
  if (thread == 0) cover(cut(threads), cut(threads), lean);
  wait_for_team();
}

template <const Update& update, class Axes, std::size_t Rank, class After, class... Bindings>
void march_with(const CacheBudget& cache, const Box<Rank>& box, Index steps, const After& after,
                const Bindings&... bindings) {
  if (steps < 0) throw InputError("cannot march ", steps, " steps");
  if (box.empty() || steps == 0) return;
  using TheLoop = decltype(loop_after<update, Axes>(0, bindings...));
  constexpr auto turns = std::max({Index{levels_in<typename Bindings::source_type>}...});
  for (Index step = 0; step < std::min(steps, turns); ++step)
    TheLoop::outline(loop_after<update, Axes>(step, bindings...).footprints()).check(box);
  const auto arrays = loop_after<update, Axes>(0, bindings...).footprints();
  const Outline<Rank> outline = TheLoop::outline(arrays);

  FirstFailure failure; // no thread may leave early, since the others wait for it
  const auto work = [&](int thread, int threads) {
    Tiling<Rank> tiling = slab_tiling(outline.workload(box), threads, steps, cache);
    const Index deepest = tiling.depth;
    std::array<std::optional<TheLoop>, deepest_tile> loops;
    for (Index done = 0; done < steps; done += tiling.depth) {
      // Blocks of equal depth are faster than deep ones and a thin last one.
      const Index blocks = (steps - done + deepest - 1) / deepest;
      tiling.depth = static_cast<int>((steps - done + blocks - 1) / blocks);
      for (int k = 0; k < tiling.depth; ++k)
        loops[k].emplace(loop_after<update, Axes>(done + k, bindings...));
      march_slab(box, tiling, outline.slow, thread, threads, [&](int k, const Box<Rank>& tile) {
        failure.attempt([&] {
          loops[k]->run(tile);
          after(done + k, tile);
        });
      });
    }
  };
  const int threads = threads_for(box.size() * outline.cost * std::min<Index>(steps, 8));
  in_parallel(static_cast<int>(std::min<Index>(threads, box.extent(outline.slow))), work);
  failure.rethrow();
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
      detail::march_with<update, Axes>(detail::CacheBudget::of_this_processor(), box, steps, after,
                                       bindings...);
}

template <const Update& update, Name... axes, std::size_t Rank, NamedBinding... Bindings>
  requires(sizeof...(axes) >= 1 && sizeof...(axes) <= detail::max_rank)
void march(const Box<Rank>& box, Index steps, const Bindings&... bindings) {
  march<update, axes...>(box, steps, [](Index, const Box<Rank>&) {}, bindings...);
}

} // namespace farfield
