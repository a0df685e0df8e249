#pragma once
/// The schedule of many steps on threads. It is compiled once per rank instead of once per kernel.

#include <farfield/kernel/detail/loop.hpp>

namespace farfield::detail {

/// The points of each step: a box that loses `slope` cells on every side from one to the next.
template <std::size_t Rank>
struct Cone {
  Box<Rank> base;
  Index slope = 0;

  [[nodiscard]] Box<Rank> at(Index step) const { return base.grown(-slope * step); }
};

template <std::size_t Rank>
using TileVisitor = FunctionRef<void(Index step, const Box<Rank>& tile)>;

/// Tiles for one thread's slab, no deeper than leaves the wedges at its two ends apart. Threads
/// that share a quick cache keep in step if it holds their slabs: wedges would only move data.
template <std::size_t Rank>
Tiling<Rank> slab_tiling(Workload<Rank> work, int threads, Index steps, const CacheBudget& cache) {
  const Index thickness = work.shape[work.slow] /= threads;
  if (threads > 1 && work.fits(cache.outer) && !cache.outer_is_slow()) steps = 1;
  if (const Index lean = rounded_up(work.reach[work.slow], Rank == 1 ? work.lanes : 1);
      threads > 1 && lean > 0)
    steps = std::min(steps, 1 + thickness / (2 * lean));
  return choose_tiling(work, steps, cache);
}

/// One thread's share of `tiling.depth` steps. First it advances its slab, which shrinks at both
/// ends with each step and so needs no neighbour. Then it fills the wedge left at one cut; the
/// first thread takes the two half wedges at the ends of the box.
template <std::size_t Rank>
void march_slab(const Cone<Rank>& cone, const Tiling<Rank>& tiling, std::size_t slow, int thread,
                int threads, FunctionRef<void(int, const Box<Rank>&)> visit) {
  const Box<Rank>& box = cone.base;
  const Index lean = threads == 1 ? 0 : tiling.lean[slow];
  const auto cover = [&](Index from, Index to, Index growth) {
    const auto rows = [&](int step) {
      return box.with(slow, from - step * growth, to + step * growth);
    };
    for_each_tile(
        rows(growth > 0 ? tiling.depth - 1 : 0).intersected(box), tiling, slow,
        [&](int step) { return rows(step).intersected(cone.at(step)); }, visit);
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

/// The first of the fewest blocks of nearly equal depth. They are faster than deep ones and a thin
/// last one.
constexpr Index first_block(Index steps, Index deepest) {
  const Index blocks = (steps + deepest - 1) / deepest;
  return (steps + blocks - 1) / blocks;
}

/// Calls `visit` so that the tiles of each step cover the cone, and a point comes after its
/// neighbours of the step before.
template <std::size_t Rank>
FARFIELD_SETUP void march_on_threads(const Loop<Rank>& loop, const Cone<Rank>& cone, Index steps,
                                     const CacheBudget& cache, TileVisitor<Rank> visit) {
  FirstFailure failure; // no thread may leave early, since the others wait for it
  const auto work = [&](int thread, int threads) {
    Workload<Rank> load = loop.workload(cone.base);
    Tiling<Rank> tiling;
    for (Index done = 0; done < steps && !cone.at(done).empty(); done += tiling.depth) {
      load.shape = cone.at(done).shape();
      tiling = slab_tiling(load, threads, steps - done, cache);
      tiling.depth = static_cast<int>(first_block(steps - done, tiling.depth));
      march_slab<Rank>({cone.at(done), cone.slope}, tiling, loop.kernel().slow, thread, threads,
                       [&](int step, const Box<Rank>& tile) {
                         failure.attempt([&] { visit(done + step, tile); });
                       });
    }
  };
  const int threads =
      threads_for(cone.base.size() * loop.kernel().cost * std::min<Index>(steps, 8));
  in_parallel(static_cast<int>(std::min<Index>(threads, cone.base.extent(loop.kernel().slow))),
              work);
  failure.rethrow();
}

} // namespace farfield::detail
