#pragma once
/// The loop of every step of a march. It is compiled once for each rank, and not for each kernel.

#include <farfield/dsl/detail/buffer.hpp>
#include <farfield/kernel/detail/rim.hpp>

namespace farfield::detail {

template <std::size_t Rank>
class Course {
public:
  /// Calls its second argument with the uniforms of a step.
  using WithUniforms = FunctionRef<void(Index step, FunctionRef<void(const void*)>)>;

  /// The arrays repeat after `period` steps, and `locate(step, footprints)` finds those of one.
  /// Each step's are checked for the box.
  FARFIELD_SETUP Course(const Kernel<Rank>& kernel, const Box<Rank>& box, Index period,
                        FunctionRef<void(Index, Footprint<Rank>*)> locate, WithUniforms uniforms)
      : arrays_(static_cast<int>(std::ssize(kernel.slots) * period), {}), with_uniforms_(uniforms) {
    for (Index step = 0; step < period; ++step) {
      Footprint<Rank>* const arrays = arrays_.begin() + std::ssize(kernel.slots) * step;
      locate(step, arrays);
      loops_[loops_.push({kernel, arrays})].check(box);
    }
  }

  /// Takes the steps from `first` on, with the cone's base at `first`.
  void march(const Cone<Rank>& cone, Index first, Index steps, const CacheBudget& cache,
             TileVisitor<Rank> after) const {
    march_on_threads<Rank>(loops_[0], cone, steps, cache, [&](Index step, const Box<Rank>& tile) {
      with_uniforms_(first + step,
                     [&](const void* uniforms) { loop(first + step).run_cached(tile, uniforms); });
      after(first + step, tile);
    });
  }

  /// `complete(step)` follows each step, and may look `cells` deep into the box.
  void march_with_rim(const Box<Rank>& box, Index steps, const CacheBudget& cache, Index cells,
                      FunctionRef<void(Index)> complete, TileVisitor<Rank> after) const {
    const Kernel<Rank>& kernel = loops_[0].kernel();
    const Box<Rank> inner = core_of(box, box.grown(-cells), kernel.fast, kernel.lanes);
    const Workload<Rank> work = loops_[0].workload(inner);
    const Index deepest = core_depth(work, cache);
    const Cone<Rank> core{deepest > 1 ? inner : Box<Rank>{}, std::ranges::max(work.reach)};
    for (Index done = 0, depth = 0; done < steps; done += depth) {
      depth = first_block(steps - done, deepest);
      if (!core.base.empty()) march(core, done, depth, cache, after);
      for (Index step = done; step < done + depth; ++step) {
        update_rim(box, core.at(step - done), [&](const Box<Rank>& part) {
          with_uniforms_(step, [&](const void* uniforms) { loop(step).sweep(part, uniforms); });
          after(step, part);
        });
        complete(step);
      }
    }
  }

private:
  [[nodiscard]] const Loop<Rank>& loop(Index step) const {
    return loops_[static_cast<int>(step % loops_.size())];
  }

  Buffer<Footprint<Rank>> arrays_;
  Buffer<Loop<Rank>> loops_;
  WithUniforms with_uniforms_;
};

} // namespace farfield::detail
