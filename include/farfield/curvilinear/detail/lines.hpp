#pragma once
/// Work on one grid line (fixed i). A nine-point matrix is block tridiagonal in such lines, and
/// each block is tridiagonal.

#include <farfield/curvilinear/weights.hpp>
#include <farfield/kernel/threads.hpp>

namespace farfield::curvilinear::detail {

/// Calls `work(part, parts)` on as many threads as a pass over the box is worth.
template <class Work>
void on_threads(const Box<2>& box, const Work& work) {
  constexpr Index operations_per_node = 5;
  farfield::detail::in_parallel(farfield::detail::threads_for(operations_per_node * box.size()),
                                work);
}

/// Calls `work(i)` for every line of the box.
template <class Work>
void for_each_line(const Box<2>& box, const Work& work) {
  on_threads(box, [&](int part, int parts) {
    const Index lines = box.extent(0);
    for (Index i = lines * part / parts; i < lines * (part + 1) / parts; ++i)
      work(box.lower[0] + i);
  });
}

/// Calls `work(j)` for j from 0 to count − 1. No call may depend on another.
template <class Real, class Work>
[[gnu::always_inline]] inline void along_line(Index count, const Work& work) {
  if constexpr (std::is_floating_point_v<Real>) {
#ifdef _OPENMP
#pragma omp simd
#endif
    for (Index j = 0; j < count; ++j) work(j);
  } else {
    for (Index j = 0; j < count; ++j) work(j);
  }
}

/// Σ a[j] b[j], in several partial sums so that it vectorises without reassociation.
template <class Real>
Real line_dot(const Real* a, const Real* b, Index count) {
  constexpr Index lanes = 8;
  std::array<Real, lanes> partial{};
  Index j = 0;
  for (; j + lanes <= count; j += lanes)
    along_line<Real>(lanes, [&](Index k) { partial[k] += a[j + k] * b[j + k]; });
  Real sum = 0;
  for (; j < count; ++j) sum += a[j] * b[j];
  for (const Real& part : partial) sum += part;
  return sum;
}

/// The block that couples line i to line i + di, from node `first` on.
template <class Real>
struct Block {
  const Real* below;
  const Real* level;
  const Real* above;

  Block(const Weights<Real>& weights, Index i, Index di, Index first)
      : below(&weights(i, first, di, -1)), level(&weights(i, first, di, 0)),
        above(&weights(i, first, di, 1)) {}

  [[nodiscard]] Real times(const Real* x, Index j) const {
    return below[j] * x[j - 1] + level[j] * x[j] + above[j] * x[j + 1];
  }
};

/// The reciprocal pivots of Gaussian elimination in a block of `count` rows.
template <class Real>
void factor_line(const Block<Real>& block, Real* pivots, Index count) {
  pivots[0] = 1 / block.level[0];
  for (Index j = 1; j < count; ++j)
    pivots[j] = 1 / (block.level[j] - block.below[j] * block.above[j - 1] * pivots[j - 1]);
}

/// x[j] −= coupling[j] pivots[j] x[j − Step], for `count` values of j from 0 in steps of `Step`.
///
/// The latency of this recurrence bounds the whole multigrid cycle. Reaching every second value
/// directly from the last but one halves the chain of dependent operations.
template <Index Step, class Real>
void substitute(const Real* coupling, const Real* pivots, Real* x, Index count) {
  Real last = x[-Step];
  Index j = 0;
  for (; count >= 2; count -= 2, j += 2 * Step) {
    const Real near = coupling[j] * pivots[j];
    const Real far = coupling[j + Step] * pivots[j + Step];
    const Real first = x[j];
    const Real second = x[j + Step] - far * first;
    x[j] = first - near * last;
    last = second + (near * far) * last;
    x[j + Step] = last;
  }
  if (count == 1) x[j] -= coupling[j] * pivots[j] * last;
}

/// Solves with a block in place. On entry x holds the right-hand side times the pivots.
template <class Real>
void solve_line(const Block<Real>& block, const Real* pivots, Real* x, Index count) {
  if (count < 2) return;
  substitute<1>(block.below + 1, pivots + 1, x + 1, count - 1);
  substitute<-1>(block.above + count - 2, pivots + count - 2, x + count - 2, count - 1);
}

} // namespace farfield::curvilinear::detail
