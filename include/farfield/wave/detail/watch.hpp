#pragma once
/// Looking for a blow-up.

#include <farfield/kernel/threads.hpp>
#include <farfield/wave/detail/layout.hpp>

#include <atomic>
#include <cmath>

namespace farfield::wave::detail {

/// The number of rows that hold a NaN or a magnitude above the bound.
template <class Real, std::size_t Rank>
Index count_beyond(View<const Real, Rank> field, const Real& bound) {
  namespace core = farfield::detail;
  std::atomic<Index> rows = 0;
  core::in_parallel(core::threads_for(field.size()), [&](int thread, int threads) {
    for_each_row(field.within(core::share(field.box(), Rank - 1, thread, threads, 1)),
                 [&rows, bound](const Real* row, Index length) {
                   using std::abs;
                   int beyond = 0;
#if defined(_OPENMP)
#pragma omp simd reduction(| : beyond)
#endif
                   for (Index i = 0; i < length; ++i) beyond |= abs(row[i]) <= bound ? 0 : 1;
                   if (beyond != 0) ++rows;
                 });
  });
  return rows;
}

} // namespace farfield::wave::detail
