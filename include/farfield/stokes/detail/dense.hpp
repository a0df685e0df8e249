#pragma once
/// Dense vectors, and Cholesky's factorisation on all threads.

#include <farfield/stokes/detail/complex.hpp>
#include <farfield/stokes/detail/pack.hpp>

#include <Eigen/Cholesky>

namespace farfield::stokes::detail {

template <class Real>
using Vector = Eigen::Matrix<Real, Eigen::Dynamic, 1>;
template <class Real>
using Matrix = Eigen::Matrix<Real, Eigen::Dynamic, Eigen::Dynamic>;

/// All the x components, then all the y components.
template <class Real>
Vector<Real> stacked(const Points<Real>& points) {
  const Index count = std::ssize(points);
  Vector<Real> result(2 * count);
  for (Index j = 0; j < count; ++j) {
    result[j] = points[j].x;
    result[count + j] = points[j].y;
  }
  return result;
}

template <class Real>
Points<Real> unstacked(const Vector<Real>& values) {
  const Index count = values.size() / 2;
  return tabulate(count, [&](Index j) { return Point<Real>{values[j], values[count + j]}; });
}

/// Replaces the lower triangle by L, where the matrix is L Lᵀ; false if there is none. Eigen does
/// the work on each block, but would do it all on one thread.
template <class Real>
bool factor_in_place(Matrix<Real>& matrix) {
  using Part = Eigen::Ref<Matrix<Real>>;
  constexpr Index width = 128;
  const Index size = matrix.rows();
  for (Index k = 0; k < size; k += width) {
    const Index pivots = std::min(width, size - k);
    Part corner = matrix.block(k, k, pivots, pivots);
    if (Eigen::LLT<Part>(corner).info() != Eigen::Success) return false;
    const Index rest = size - k - pivots;
    const auto for_each_block = [&](const auto& body) {
      in_parallel<Real>((rest + width - 1) / width, width * rest, 1, [&](Index b) {
        const Index first = k + pivots + b * width;
        body(first, std::min(width, size - first));
      });
    };
    for_each_block([&](Index first, Index count) {
      corner.transpose()
          .template triangularView<Eigen::Upper>()
          .template solveInPlace<Eigen::OnTheRight>(matrix.block(first, k, count, pivots));
    });
    for_each_block([&](Index first, Index count) {
      const Index below = size - first - count;
      const auto own = matrix.block(first, k, count, pivots);
      matrix.block(first, first, count, count)
          .template selfadjointView<Eigen::Lower>()
          .rankUpdate(own, Real(-1));
      if (below > 0)
        matrix.block(first + count, first, below, count).noalias() -=
            matrix.block(first + count, k, below, pivots) * own.transpose();
    });
  }
  return true;
}

} // namespace farfield::stokes::detail
