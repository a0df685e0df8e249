#pragma once
/// A kernel bound to its arrays: the checks, the threads, and which of its loops takes which
/// points.
///
/// Nothing here depends on an expression or a scalar, so it is compiled once for each rank. Only
/// the innermost loops, in runner.hpp, are compiled for each kernel.

#include <farfield/grid/allocator.hpp>
#include <farfield/kernel/detail/footprint.hpp>
#include <farfield/kernel/detail/tiles.hpp>
#include <farfield/kernel/threads.hpp>

namespace farfield::detail {

/// The compiled loops of one kernel, and what there is to know of it.
template <std::size_t Rank>
struct Kernel {
  using Whole = void (*)(const Footprint<Rank>* arrays, const void* uniforms, const Box<Rank>&);
  using Part = void (*)(const Footprint<Rank>* arrays, const void* uniforms, const Box<Rank>&,
                        Index from, Index to);

  std::span<const Slot> slots;
  std::span<const Access> accesses, targets;
  std::size_t fast, slow; ///< the axis of the vectors, and the one across which threads share work
  Index cost;             ///< operations per point
  Index lanes, line;      ///< the points in a vector, and in a cache line
  Index column_bytes;     ///< what all the rows that one row reads hold at one point

  /// For any strides, a point at a time. Without it, `stand_in` serves.
  Whole points = nullptr;
  void (*stand_in)(const Kernel&, const Footprint<Rank>*, const void*, const Box<Rank>&) = nullptr;
  /// The points [from, to) of rows that are contiguous and no shorter than a vector.
  Part parts = nullptr;
  /// Rows of whole turns of the fast loop: one at a time; two at a time; and `cached_rows` at a
  /// time, if the newest time level overwrites the oldest. A long program has none of these.
  Whole single = nullptr, paired = nullptr, cached = nullptr;
  Index turn = 0, cached_rows = 0;
};

/// It refers to the kernel and to the footprints, of which there is one for each slot.
template <std::size_t Rank>
class Loop {
public:
  Loop() = default;
  [[gnu::noinline]] Loop(const Kernel<Rank>& code, const Footprint<Rank>* arrays)
      : kernel_(&code), arrays_(arrays, code.slots.size()) {
    for (const Footprint<Rank>& array : arrays_)
      contiguous_ &= !array.varies_along(kernel_->fast) || array.strides[kernel_->fast] == 1;
    for (std::size_t s = 0; s < arrays_.size() && kernel_->cached != nullptr; ++s)
      in_place_ &= arrays_[s].is_same_array(arrays_[overwritten(kernel_->slots, s)]);
  }

  [[gnu::noinline]] void check(const Box<Rank>& box) const {
    for (const Footprint<Rank>& array : arrays_)
      if (array.slot != nullptr) check_inside(box, array);
    for (const Access& target : kernel_->targets) {
      check_distinct_elements(box, arrays_[static_cast<std::size_t>(target.slot)]);
      check_independent(box, arrays_, kernel_->accesses, target);
    }
  }

  [[nodiscard]] Workload<Rank> workload(const Box<Rank>& box) const {
    Workload<Rank> work{box.shape(), {}, 0, kernel_->lanes, kernel_->fast, kernel_->slow};
    for (const Footprint<Rank>& array : arrays_) {
      if (array.slot == nullptr) continue;
      const Footprint<Rank>* first = arrays_.data();
      while (first->origin != array.origin) ++first;
      if (first == &array) work.bytes += array.element_bytes;
      for (const Access& target : kernel_->targets)
        for (std::size_t a = 0; a < Rank; ++a)
          work.reach[a] =
              std::max<Index>(work.reach[a], std::max(array.slot->highest[a] - target.offset[a],
                                                      target.offset[a] - array.slot->lowest[a]));
    }
    return work;
  }

  /// Checks the box, and updates it on all threads.
  [[gnu::noinline]] void sweep(const Box<Rank>& box, const void* uniforms) const {
    if (box.empty()) return;
    check(box);
    const int team = threads_for(box.size() * kernel_->cost);
    if (team == 1) return sweep_part(box, uniforms);
    in_parallel(team, [&](int thread, int threads) {
      sweep_part(share(box, kernel_->fast, thread, threads, 4 * kernel_->lanes), uniforms);
    });
  }

  /// Updates a tile whose data is in a cache, where more streams do no harm. There are enough
  /// registers for their addresses only if the oldest and the newest level share theirs.
  void run_cached(const Box<Rank>& tile, const void* uniforms) const {
    if (kernel_->cached != nullptr && in_place_)
      run(tile, uniforms, kernel_->cached, kernel_->cached_rows);
    else
      run(tile, uniforms);
  }

  [[nodiscard]] const Kernel<Rank>& kernel() const { return *kernel_; }

private:
  static constexpr Index l1_bytes = 32 << 10;

  [[gnu::noinline]] void sweep_part(const Box<Rank>& part, const void* uniforms) const {
    constexpr Index always_cached = 1 << 16;
    if (Rank == 1 || part.size() < always_cached) return run(part, uniforms);
    for_each_tile(
        part, choose_tiling(workload(part), 1, CacheBudget::of_this_processor()), kernel_->slow,
        [&](int) { return part; }, [&](int, const Box<Rank>& tile) { run(tile, uniforms); });
  }

  /// Rows that are updated in one pass share their loads. From memory that pays only if they would
  /// otherwise overflow the L1 cache, since a prefetcher follows few long streams best.
  void run(const Box<Rank>& box, const void* uniforms) const {
    const bool overflows = kernel_->column_bytes * box.extent(kernel_->fast) > l1_bytes;
    run(box, uniforms, overflows ? kernel_->paired : nullptr, 2);
  }

  /// `together`, unless it is null, takes so many rows at once.
  [[gnu::noinline]] void run(const Box<Rank>& box, const void* uniforms,
                             typename Kernel<Rank>::Whole together, Index rows_at_once) const {
    if (box.empty()) return;
    const Footprint<Rank>* const arrays = arrays_.data();
    const std::size_t fast = kernel_->fast, slow = kernel_->slow;
    const Index length = box.extent(fast), turn = kernel_->turn;
    if (kernel_->parts == nullptr || !contiguous_ || length < kernel_->lanes)
      return kernel_->points != nullptr ? kernel_->points(arrays, uniforms, box)
                                        : kernel_->stand_in(*kernel_, arrays, uniforms, box);
    if (kernel_->single == nullptr || length < turn)
      return kernel_->parts(arrays, uniforms, box, 0, length);

    const Index from = length < 8 * turn ? 0 : lead(box.lower);
    const Index to = from + ((length - from) & -turn); // a turn is a power of two
    // The ends of the rows follow a few rows behind, while those are in the cache.
    const Index batch = Rank == 1 || to - from == length ? box.extent(slow) : Rank == 2 ? 16 : 2;
    for (Index first = box.lower[slow]; first < box.upper[slow]; first += batch) {
      const Box<Rank> rows = box.with(slow, first, std::min(first + batch, box.upper[slow]));
      Box<Rank> middle = rows.with(fast, box.lower[fast] + from, box.lower[fast] + to);
      if (together != nullptr) {
        const Index cut = first + (rows.extent(slow) & -rows_at_once);
        if (cut > first) together(arrays, uniforms, middle.with(slow, first, cut));
        middle.lower[slow] = cut;
      }
      if (middle.extent(slow) > 0) kernel_->single(arrays, uniforms, middle);
      if (from > 0) kernel_->parts(arrays, uniforms, rows, 0, from);
      if (to < length) kernel_->parts(arrays, uniforms, rows, to, length);
    }
  }

  /// The points of each row before its first whole cache line, if that is alike for all rows.
  [[nodiscard]] Index lead(Indices<Rank> first) const {
    const Access& target = kernel_->targets[0];
    const Footprint<Rank>& array = arrays_[static_cast<std::size_t>(target.slot)];
    for (std::size_t a = 0; a < Rank; ++a)
      if (a != kernel_->fast && (array.strides[a] & (kernel_->line - 1)) != 0) return 0;
    first[kernel_->fast] += target.offset[kernel_->fast];
    const auto bytes = static_cast<int>(-array.address_of(first) % (cache_line * sizeof(double)));
    return bytes / static_cast<int>(array.element_bytes) & (kernel_->line - 1);
  }

  const Kernel<Rank>* kernel_ = nullptr;
  Footprints<Rank> arrays_;
  bool contiguous_ = true, in_place_ = true;
};

} // namespace farfield::detail
