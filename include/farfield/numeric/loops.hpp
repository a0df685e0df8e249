#pragma once
/// Vectorised and threaded loops that allocate nothing.

#include <farfield/kernel/threads.hpp>

#include <concepts>

namespace farfield::numeric::detail {

/// Calls `body(k)` for begin <= k < end, in SIMD lanes if the scalar has them. The calls must be
/// independent. A body that captures by value lets the compiler keep its constants in registers.
template <class Real>
[[gnu::always_inline]] inline void in_lanes(Index begin, Index end,
                                            const std::invocable<Index> auto& body) {
  if constexpr (std::same_as<Real, float> || std::same_as<Real, double>) {
    const auto local = body; // which no store in the loop can alias
#if defined(_OPENMP)
#pragma omp simd
#endif
    for (Index k = begin; k < end; ++k) local(k);
  } else {
    for (Index k = begin; k < end; ++k) body(k);
  }
}

inline int available_threads() {
#if defined(_OPENMP)
  return omp_get_max_threads();
#else
  return 1;
#endif
}

/// Shares [0, count) among at most `threads` calls of `body(thread, begin, end)`, each starting at
/// a multiple of `grain`.
void in_threads(int threads, Index count, Index grain,
                const std::invocable<int, Index, Index> auto& body) {
#if defined(_OPENMP)
  // Inside another parallel region OpenMP would allocate a team, only to give it one thread.
  if (omp_in_parallel()) threads = 1;
#endif
  farfield::detail::in_parallel(threads, [&](int thread, int team) {
    const Index grains = (count + grain - 1) / grain;
    const auto start = [&](Index t) { return std::min(count, grains * t / team * grain); };
    body(thread, start(thread), start(thread + 1));
  });
}

} // namespace farfield::numeric::detail
