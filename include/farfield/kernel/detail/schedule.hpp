#pragma once
/// Checks, threads and tiles. They see only the outline of a kernel, and so are compiled once per
/// rank instead of once per kernel.

#include <farfield/kernel/detail/footprint.hpp>
#include <farfield/kernel/detail/tiles.hpp>
#include <farfield/kernel/threads.hpp>

#include <cstdlib>

namespace farfield::detail {

template <std::size_t Rank>
struct Outline {
  std::span<const Footprint<Rank>> arrays; ///< by slot
  std::span<const Access> accesses;
  std::span<const Access> targets;
  Index cost; ///< operations per point, for the choice of how many threads to wake
  Index lanes;
  std::size_t fast, slow;

  [[gnu::noinline]] void check(const Box<Rank>& box) const {
    check_inside(box, arrays);
    check_independent(box, arrays, accesses, targets);
  }

  [[nodiscard]] Workload<Rank> workload(const Box<Rank>& box) const {
    Workload<Rank> work{box.shape(), {}, 0, lanes, fast, slow};
    for (auto array = arrays.begin(); array != arrays.end(); ++array) {
      if (array->slot == nullptr) continue;
      const auto same = [&](const auto& other) { return other.first == array->first; };
      if (std::none_of(arrays.begin(), array, same)) work.bytes += array->element_bytes;
      for (const Access& target : targets)
        for (std::size_t a = 0; a < Rank; ++a)
          work.reach[a] =
              std::max<Index>({work.reach[a], array->slot->highest[a] - target.offset[a],
                               target.offset[a] - array->slot->lowest[a]});
    }
    return work;
  }
};

/// `run(loop, tile)` updates a tile.
template <std::size_t Rank>
[[gnu::noinline]] void sweep_on_threads(const Outline<Rank>& outline, const Box<Rank>& box,
                                        const void* loop,
                                        void (*run)(const void*, const Box<Rank>&)) {
  if (box.empty()) return;
  outline.check(box);
  in_parallel(threads_for(box.size() * outline.cost), [&](int thread, int threads) {
    constexpr Index always_cached = 1 << 16;
    const Box<Rank> part =
        threads == 1 ? box : share(box, outline.fast, thread, threads, 4 * outline.lanes);
    if (Rank == 1 || part.size() < always_cached) return run(loop, part);
    const auto tiling = choose_tiling(outline.workload(part), 1, CacheBudget::of_this_processor());
    for_each_tile(
        part, tiling, outline.slow, [&](int) { return part; },
        [&](int, const Box<Rank>& tile) { run(loop, tile); });
  });
}

} // namespace farfield::detail
