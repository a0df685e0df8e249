#pragma once
/// Tiles in space and time that keep a stencil's data in the caches.

#include <farfield/grid/box.hpp>
#include <farfield/grid/function_ref.hpp>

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

inline constexpr int deepest_tile = 64;

/// The bytes that one thread may fill: of its own cache, and of the shared one.
struct CacheBudget {
  Index inner = 256 << 10;
  Index outer = 4 << 20;
  /// The bytes that it can reach several times as fast as memory.
  Index quick = outer;

  /// Servers with over 1 MB for each core have a shared cache that is hardly faster than memory.
  [[nodiscard]] bool outer_is_slow() const { return quick < outer; }

  static CacheBudget of_this_processor() {
    static const CacheBudget known = [] {
      CacheBudget budget;
#if defined(_SC_LEVEL3_CACHE_SIZE)
      const Index second = sysconf(_SC_LEVEL2_CACHE_SIZE);
      const Index third =
          sysconf(_SC_LEVEL3_CACHE_SIZE) / std::max(sysconf(_SC_NPROCESSORS_ONLN), 1L);
      if (second > 0) budget.inner = second / 2;
      if (third > 0) budget.outer = std::clamp<Index>(third + second, 1 << 20, 12 << 20);
      budget.quick = second > 1 << 20 ? std::min(second / 4 * 5, budget.outer) : budget.outer;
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

  [[nodiscard]] bool fits(Index budget) const {
    return Box<Rank>::of_shape(shape).size() * bytes <= budget;
  }
};

constexpr Index rounded_up(Index cells, Index grain) { return (cells + grain - 1) / grain * grain; }

FARFIELD_BEGIN_SETUP

/// Tiles of at most `most` steps whose data stays in a cache from their first step to their last.
///
/// Rows stay whole if at all possible: a hardware prefetcher needs long runs, and halving rows of
/// 384 cells costs over a third of the speed.
template <std::size_t Rank>
class TileChoice {
public:
  TileChoice(const Workload<Rank>& work, Index most, const CacheBudget& cache)
      : work_(work), cache_(cache),
        tiling_{work.shape, work.reach, static_cast<int>(std::min<Index>(most, deepest_tile))} {
    tiling_.lean[work.fast] = rounded_up(work.reach[work.fast], work.lanes);
    if constexpr (Rank == 1) {
      tiling_.size[0] = rounded_up(std::max<Index>(cache.inner / work.bytes / 2, 1), work.lanes);
    } else {
      if constexpr (Rank == 2)
        choose_in_plane();
      else
        choose_in_space();
      narrow(work.fast, 64 * work.lanes, work.lanes);
      if (tiling_.depth == 1) tiling_.size[work.slow] = std::max<Index>(work.shape[work.slow], 1);
    }
  }

  [[nodiscard]] const Tiling<Rank>& tiling() const { return tiling_; }

private:
  /// A step of a tile finds the rows of the step before in the inner cache. If all steps fit there
  /// too, or the grid fits the outer cache, a few are enough.
  void choose_in_plane() {
    const Index row = std::max<Index>(work_.shape[work_.fast] * work_.bytes, 1);
    tiling_.size[work_.slow] =
        std::clamp<Index>(std::max(cache_.inner / row / 4 * 4, 2 * work_.reach[work_.slow]), 4, 16);
    const Index budget = work_.fits(cache_.outer) ? cache_.inner : cache_.outer;
    while (footprint() > budget && tiling_.depth > 8) --tiling_.depth;
  }

  /// A tile fetches from memory the planes that it enters, once in `depth` steps, and at every step
  /// the rows that it leans into. The depth and the width that fetch least share the cache.
  void choose_in_space() {
    constexpr std::size_t middle = Rank / 2;
    tiling_.size[work_.slow] = work_.reach[work_.slow] > 2 || cache_.outer_is_slow() ? 4 : 2;
    Tiling<Rank> best = tiling_;
    double least = 0;
    const int deepest = tiling_.depth;
    for (tiling_.depth = std::min(deepest, 4); tiling_.depth <= deepest; ++tiling_.depth) {
      narrow(middle, cache_.outer_is_slow() ? 5 : 16, 1);
      const bool cut = tiling_.size[middle] < work_.shape[middle];
      const double fetched =
          1.0 / tiling_.depth + (cut ? 1.5 * static_cast<double>(work_.reach[middle]) /
                                           static_cast<double>(tiling_.size[middle])
                                     : 0);
      if (least == 0 || (fetched < least && footprint() <= room())) {
        least = fetched;
        best = tiling_;
      }
    }
    tiling_ = best;
  }

  /// A tile in a plane keeps its latest rows in the inner cache, so the rest may lie in a slow one.
  [[nodiscard]] Index room() const { return Rank == 3 ? cache_.quick : cache_.outer; }

  [[nodiscard]] Index footprint() const {
    Index total = work_.bytes;
    for (std::size_t a = 0; a < Rank; ++a)
      total *= tiling_.size[a] + (a == work_.slow ? tiling_.depth + 1 : 2) * work_.reach[a];
    return total;
  }

  void narrow(std::size_t axis, Index least, Index grain) {
    Index& size = tiling_.size[axis];
    while (footprint() > room() && size > least + grain)
      size = std::min(rounded_up(size * 15 / 16, grain), size - grain);
  }

  Workload<Rank> work_;
  CacheBudget cache_;
  Tiling<Rank> tiling_;
};

template <std::size_t Rank>
Tiling<Rank> choose_tiling(const Workload<Rank>& work, Index most, const CacheBudget& cache) {
  return TileChoice<Rank>(work, most, cache).tiling();
}

FARFIELD_END_SETUP

/// Calls `visit(step, tile)` so that the tiles of each step cover `region(step)`, a part of `hull`,
/// and a point comes after its neighbours of the step before.
///
/// Tiles advance along the slowest axis first, since there they reuse the most data.
template <std::size_t Rank>
void for_each_tile(const Box<Rank>& hull, const Tiling<Rank>& tiling, std::size_t slow,
                   std::type_identity_t<FunctionRef<Box<Rank>(int step)>> region,
                   std::type_identity_t<FunctionRef<void(int step, const Box<Rank>&)>> visit) {
  Indices<Rank> counts{};
  for (std::size_t a = 0; a < Rank; ++a) {
    const Index size = tiling.size[a], swept = hull.extent(a) + (tiling.depth - 1) * tiling.lean[a];
    counts[a] = size >= hull.extent(a) ? 1 : (swept + size / 2) / size;
  }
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
