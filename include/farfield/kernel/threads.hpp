#pragma once
/// Sharing work among OpenMP threads.

#include <farfield/grid/box.hpp>
#include <farfield/grid/function_ref.hpp>
#include <farfield/kernel/subnormals.hpp>

#include <atomic>
#include <exception>
#include <memory>

#if defined(_OPENMP)
#include <omp.h>
#endif

namespace farfield::detail {

/// The threads worth waking for so many operations: one inside a parallel region.
inline int threads_for([[maybe_unused]] Index operations) {
#if defined(_OPENMP)
  constexpr Index per_thread = 50'000; // a few microseconds, about the cost of waking one
  if (operations >= 2 * per_thread && omp_in_parallel() == 0)
    return static_cast<int>(std::min<Index>(omp_get_max_threads(), operations / per_thread));
#endif
  return 1;
}

/// Carries the first exception of a team of threads to its caller.
class FirstFailure {
public:
  /// Does nothing once an attempt has failed.
  template <class Work>
  void attempt(const Work& work) noexcept {
    try {
      if (!failed_.load(std::memory_order_relaxed)) work();
    } catch (...) {
      if (!failed_.exchange(true)) exception_ = std::current_exception();
    }
  }

  void rethrow() const {
    if (exception_) std::rethrow_exception(exception_);
  }

private:
  std::atomic<bool> failed_{false};
  std::exception_ptr exception_;
};

inline void wait_for_team() {
#if defined(_OPENMP)
#pragma omp barrier
#endif
}

/// Calls `work(thread, threads)` on each thread of a team, all in the caller's floating-point mode.
/// An exception reaches the caller.
[[gnu::noinline]] inline void in_parallel([[maybe_unused]] int threads,
                                          FunctionRef<void(int thread, int threads)> work) {
#if defined(_OPENMP)
  if (threads > 1) {
    const auto mode = FlushBits::get();
    FirstFailure failure;
#pragma omp parallel num_threads(threads)
    {
      const FlushSubnormals as_caller(mode);
      failure.attempt([&] { work(omp_get_thread_num(), omp_get_num_threads()); });
    }
    failure.rethrow();
    return;
  }
#endif
  work(0, 1);
}

/// Calls `work(item, thread)` for each of `count` items. A thread starts on a run of its own, which
/// is likely in its cache, and then helps with those of threads that a busy core has held back.
[[gnu::noinline]] inline void share_items(int threads, Index count,
                                          FunctionRef<void(Index item, int thread)> work) {
  if (threads <= 1) {
    for (Index item = 0; item < count; ++item) work(item, 0);
    return;
  }
  const auto taken = std::make_unique<std::atomic<Index>[]>(static_cast<std::size_t>(threads));
  in_parallel(threads, [&](int thread, int) {
    for (int turn = 0; turn < threads; ++turn) {
      const int owner = (thread + turn) % threads;
      const Index first = count * owner / threads, end = count * (owner + 1) / threads;
      const auto next = [&] { return first + taken[static_cast<std::size_t>(owner)]++; };
      for (Index item = next(); item < end; item = next()) work(item, thread);
    }
  });
}

/// One of `parts` nearly equal slabs of a box. It is cut across its slowest axis that is long
/// enough, and across the fast axis only at whole multiples of `grain` cells.
template <std::size_t Rank>
constexpr Box<Rank> share(const Box<Rank>& box, std::size_t fast, int part, int parts,
                          Index grain) {
  std::size_t axis = Rank == 1 ? 0 : fast;
  for (std::size_t k = 0; Rank > 1 && k < Rank && axis == fast; ++k)
    if (const std::size_t a = fast == 0 ? Rank - 1 - k : k;
        box.extent(a) >= 4 * Index{parts} || box.extent(a) % parts == 0)
      axis = a;
  if (axis != fast) grain = 1;
  const Index units = box.extent(axis) / grain;
  const auto cut = [&](int p) {
    return p == parts ? box.upper[axis] : box.lower[axis] + units * p / parts * grain;
  };
  return box.with(axis, cut(part), cut(part + 1));
}

} // namespace farfield::detail
