#pragma once
/// The dense linear algebra of planning: eigenvectors, and the wall's coupling.

#include <farfield/poisson/detail/block.hpp>

#include <Eigen/Eigenvalues>
#include <Eigen/LU>

namespace farfield::poisson::detail {

template <class Real>
using Matrix = Eigen::Matrix<Real, Eigen::Dynamic, Eigen::Dynamic>;

/// A tridiagonal operator on the columns first, first + step, ..., whose vectors have one parity.
/// Entries that point out of the chain multiply zero.
template <class Real>
struct Chain {
  Index first, step;
  int parity;
  std::vector<BandRow<Real>> rows = {};

  /// Whether constants are nearly its null vector, for entries of the size `norm`.
  [[nodiscard]] bool nearly_conserves(const Real& norm) const {
    using std::abs;
    return rows.front().lower == 0 && rows.back().upper == 0 &&
           std::ranges::all_of(rows, [&](const auto& row) {
             return row.upper >= 0 && 1024 * abs(row.sum) <= norm;
           });
  }
};

/// Diagonalises each chain. A diagonal scaling makes it symmetric, so the eigenvectors are
/// orthogonal and their inverse is their transpose.
template <class Real>
std::shared_ptr<const Basis<Real>> diagonalise(const std::vector<Chain<Real>>& chains, Index size,
                                               bool folded) {
  using std::abs, std::sqrt;
  using Vector = Eigen::Matrix<Real, Eigen::Dynamic, 1>;
  Field<Real, 2> to(size, size), from(size, size);
  std::vector<Real> values(size);
  std::vector<int> parities(size, 1);
  for (const auto& chain : chains) {
    const auto& rows = chain.rows;
    const Index n = std::ssize(rows);
    if (n == 0) continue;
    // Eigen's test for convergence takes the entries to be of order one.
    Real norm = std::numeric_limits<Real>::min();
    for (const auto& row : rows) norm = std::max<Real>(norm, abs(row.diagonal()));
    Vector diagonal(n), off(n - 1);
    std::vector<Real> scale(n, Real(1));
    for (Index j = 0; j < n; ++j) diagonal[j] = rows[j].diagonal() / norm;
    for (Index j = 0; j + 1 < n; ++j) {
      const Real ratio = sqrt(rows[j].upper / rows[j + 1].lower);
      scale[j + 1] = scale[j] * ratio;
      off[j] = rows[j].upper / ratio / norm;
    }
    Eigen::SelfAdjointEigenSolver<Matrix<Real>> eigen;
    if (eigen.computeFromTridiagonal(diagonal, off).info() != Eigen::Success)
      throw NumericalError("the operator across the radial lines, of size ", n,
                           ", cannot be diagonalised");
    for (Index k = 0; k < n; ++k) {
      // Largest eigenvalue first: a nearly diagonal operator then has banded eigenvectors.
      const Index mode = chain.first + k * chain.step, which = n - 1 - k;
      values[mode] = eigen.eigenvalues()[which] * norm;
      parities[mode] = chain.parity;
      for (Index j = 0; j < n; ++j) {
        const Real& entry = eigen.eigenvectors()(j, which);
        if (abs(entry) < std::numeric_limits<Real>::epsilon() / 4) continue;
        to(chain.first + j * chain.step, mode) = entry * scale[j];
        from(mode, chain.first + j * chain.step) = entry / scale[j];
      }
    }
    if (!chain.nearly_conserves(norm)) continue;
    // The largest eigenvalue is then the mean of the rows' sums under its left eigenvector. So
    // computed, it is exactly zero for a singular problem, and accurate for a nearly singular one.
    Real total = 0, mass = 0;
    for (Index j = 0; j < n; ++j) {
      const Real& left = to(chain.first + j * chain.step, chain.first);
      total += left * rows[j].sum;
      mass += left;
    }
    values[chain.first] = total / mass;
  }
  return std::make_shared<const Basis<Real>>(
      Basis<Real>{folded, PanelMatrix<Real>(to), PanelMatrix<Real>(from), values, parities});
}

/// With the metric m varying along the outer wall, a Robin condition reads αm u + β u' = m g. The
/// lines are factorised for the mean of m, so the wall values u differ from the lines' own, y, by
/// their response to the data -α(m - mean)u. This inverts that relation.
///
/// `multiply(row, factors)` multiplies the function in a row of the block by `factors` pointwise.
template <class Real>
void couple_wall(Block<Real>& block, const Problem<Real>& problem, const auto& multiply) {
  constexpr auto outer = static_cast<std::size_t>(Wall::outer);
  if (problem.separates(outer)) return;
  std::vector<Real> excess = problem.metric(outer);
  const Real mean = problem.mean_metric(outer);
  for (Real& value : excess) value = problem.condition(outer).alpha * (value - mean);

  const Index size = block.lines.size();
  Field<Real, 3> images(size, 1, size);
  std::vector<Real> scratch(PanelMatrix<Real>::height * size);
  for (Index j = 0; j < size; ++j) images(j, 0, j) = 1;
  if (block.basis) block.basis->change(images, 0, size, false, scratch.data());
  for (Index j = 0; j < size; ++j) multiply(&images(j, 0, 0), excess);
  if (block.basis) block.basis->change(images, 0, size, true, scratch.data());

  Matrix<Real> relation(size, size);
  for (Index j = 0; j < size; ++j)
    for (Index k = 0; k < size; ++k)
      relation(j, k) = images(j, 0, k) * block.lines.last_gain(k) + (j == k ? 1 : 0);
  const Matrix<Real> inverse = Eigen::PartialPivLU<Matrix<Real>>(relation).inverse();
  Field<Real, 2> entries(size, size);
  for_each_point(entries.box(), [&](const auto& at) { entries[at] = inverse(at[0], at[1]); });
  block.wall = PanelMatrix<Real>(entries);
}

} // namespace farfield::poisson::detail
