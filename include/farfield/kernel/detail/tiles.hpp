#pragma once
/// Tiles in space and time that keep a stencil's data in the caches.

#include <farfield/grid/box.hpp>

#if __has_include(<unistd.h>)
#include <unistd.h>
#endif

namespace farfield::detail {

template <std::size_t Rank>
struct Tiling {
  Indices<Rank> size{}; ///< of a tile, in cells
  Indices<Rank> lean{}; ///< how far a tile moves back with each step; at least the stencil's reach
  int depth = 1;        ///< the steps that a tile takes at once
};

inline constexpr int deepest_tile = 32;

/// The bytes that one thread may fill: of its own cache, and of the shared one.
struct CacheBudget {
  Index inner = 384 << 10;
  Index outer = 4 << 20;

  static CacheBudget of_this_processor() {
    static const CacheBudget known = [] {
      CacheBudget budget;
#if defined(_SC_LEVEL3_CACHE_SIZE)
      const Index second = sysconf(_SC_LEVEL2_CACHE_SIZE);
      const Index third =
          sysconf(_SC_LEVEL3_CACHE_SIZE) / std::max(sysconf(_SC_NPROCESSORS_ONLN), 1L);
      if (second > 0) budget.inner = second * 3 / 4;
      if (third > 0) budget.outer = std::clamp<Index>(third + second, 1 << 20, 8 << 20);
#endif
      return budget;
    }();
    return known;
  }
};

/// What the choice of tiles depends on.
template <std::size_t Rank>
struct Workload {
  Indices<Rank> shape{}; ///< of one thread's part
  Indices<Rank> reach{};
  Index bytes = 1; ///< per point, over all arrays
  Index lanes = 1;
  std::size_t fast = Rank - 1;
  std::size_t slow = 0;
};

/// Tiles of at most `most` steps whose data stays in a cache from their first step to their last.
///
/// Rows stay whole if at all possible: a hardware prefetcher needs long runs, and halving rows of
/// 384 cells costs over a third of the speed.
template <std::size_t Rank>
Tiling<Rank> choose_tiling(const Workload<Rank>& work, Index most, const CacheBudget& cache) {
  const auto [shape, reach, bytes, lanes, fast, slow] = work;
  Tiling<Rank> tiling{shape, reach, static_cast<int>(std::min<Index>(most, deepest_tile))};
  const auto whole_packs = [&work](Index cells) {
    return (cells + work.lanes - 1) / work.lanes * work.lanes;
  };
  tiling.lean[fast] = whole_packs(reach[fast]);
  if (Rank == 1) {
    tiling.size[0] = whole_packs(std::max<Index>(cache.inner / bytes / 2, 1));
    return tiling;
  }
  const auto footprint = [&] {
    Index total = work.bytes;
    for (std::size_t a = 0; a < Rank; ++a)
      total *= a == work.slow ? tiling.size[a] + (tiling.depth + 1) * work.reach[a]
                              : tiling.size[a] + 2 * work.reach[a];
    return total;
  };
  const auto flatten = [&](Index budget, int least) {
    while (footprint() > budget && tiling.depth > least) --tiling.depth;
    return footprint() <= budget;
  };
  const auto narrow = [&](std::size_t axis, Index least, Index grain) {
    while (footprint() > cache.outer && tiling.size[axis] > least + grain)
      tiling.size[axis] = (tiling.size[axis] * 3 / 4 + grain - 1) / grain * grain;
  };

  tiling.size[slow] = Rank == 2 ? 16 : 4;
  const int deepest = tiling.depth;
  if (flatten(cache.inner, 8)) return tiling;
  const bool fits = Box<Rank>::of_shape(shape).size() * bytes <= cache.outer;
  tiling.depth = fits ? 1 : std::min(deepest, Rank == 2 ? deepest_tile : 8);
  constexpr std::size_t middle = Rank / 2;
  if (Rank == 3 && tiling.depth > 1) tiling.size[middle] = std::min<Index>(shape[middle], 48);
  if (Rank == 3 && tiling.depth > 1) narrow(middle, 32, 1);
  flatten(cache.outer, Rank == 2 ? 8 : 4);
  if (Rank == 3) narrow(middle, 16, 1);
  narrow(fast, 64 * lanes, lanes);
  if (tiling.depth == 1) tiling.size[slow] = shape[slow];
  return tiling;
}

/// Calls `visit(step, tile)` so that the tiles of each step cover `region(step)`, a part of `hull`,
/// and a point comes after its neighbours of the step before.
///
/// Tiles advance along the slowest axis first, since there they reuse the most data.
template <std::size_t Rank, class Region, class Visit>
void for_each_tile(const Box<Rank>& hull, const Tiling<Rank>& tiling, std::size_t slow,
                   const Region& region, const Visit& visit) {
  Indices<Rank> counts{};
  for (std::size_t a = 0; a < Rank; ++a)
    counts[a] = std::max<Index>(
        (hull.extent(a) + (tiling.depth - 1) * tiling.lean[a] + tiling.size[a] / 2) /
            tiling.size[a],
        1);
  std::swap(counts[slow], counts[Rank - 1]);
  for_each_point(Box<Rank>::of_shape(counts), [&](const Indices<Rank>& number) {
    for (int step = 0; step < tiling.depth; ++step) {
      Box<Rank> tile = hull;
      for (std::size_t k = 0; k < Rank; ++k) {
        const std::size_t a = k == slow ? Rank - 1 : k == Rank - 1 ? slow : k;
        tile.lower[a] += number[k] * tiling.size[a] - step * tiling.lean[a];
        if (number[k] + 1 < counts[k]) tile.upper[a] = tile.lower[a] + tiling.size[a];
      }
      tile = tile.intersected(region(step));
      if (!tile.empty()) visit(step, tile);
    }
  });
}

} // namespace farfield::detail
