#pragma once
/// Tiling in time for a box whose sides need work at every step.
///
/// The core of the box takes a block of steps first. It shrinks by the stencil's reach with each,
/// and so needs nothing from outside. The rim that it leaves then catches up, a step at a time.

#include <farfield/kernel/detail/slabs.hpp>

namespace farfield::detail {

/// The part of `inner` that leaves a rim of at least one pack along the rows of `box`.
template <std::size_t Rank>
Box<Rank> core_of(const Box<Rank>& box, const Box<Rank>& inner, std::size_t fast, Index lanes) {
  return inner.intersected(box.with(fast, box.lower[fast] + lanes, box.upper[fast] - lanes));
}

/// Calls `update(part)` for the rim. In a plane each thread takes whole sides, which then stay in
/// its cache from step to step; in space `update` has enough work to share out itself.
template <std::size_t Rank>
void update_rim(const Box<Rank>& outer, const Box<Rank>& inner,
                std::type_identity_t<FunctionRef<void(const Box<Rank>&)>> update) {
  constexpr Index operations = 20;
  const auto parts = rim_of(outer, inner);
  const Index hole = outer.intersected(inner).size();
  const int team = Rank == 2 && hole > 0 ? threads_for(operations * (outer.size() - hole)) : 1;
  in_parallel(std::min(team, 4), [&](int thread, int threads) {
    for (auto s = static_cast<std::size_t>(thread); s < parts.size(); s += threads)
      if (!parts[s].empty()) update(parts[s]);
  });
}

/// The steps that a core should take at once: a power of two, and 1 if it gains nothing.
///
/// The core saves a fetch from memory in all steps of a block but one. The rim, whose short rows
/// are slow, grows with the block. The sum is least near the root of the extent over the reach. In
/// space the rim is so large a share that only grids of some 300 reaches or more gain.
template <std::size_t Rank>
FARFIELD_SETUP Index core_depth(const Workload<Rank>& core, const CacheBudget& cache) {
  const Index threads = threads_for(Box<Rank>::of_shape(core.shape).size());
  const Index reaches =
      std::ranges::min(core.shape) / std::max<Index>(std::ranges::max(core.reach), 1);
  if (core.fits(cache.quick * threads) || reaches < (Rank == 3 ? 320 : 32)) return 1;
  const Index deepest = choose_tiling(core, deepest_tile, cache).depth;
  Index depth = 1;
  while (2 * depth <= deepest && 2 * depth * depth <= reaches) depth *= 2;
  return depth;
}

} // namespace farfield::detail
