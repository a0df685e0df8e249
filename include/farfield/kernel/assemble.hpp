#pragma once
/// A grid operator as a sparse matrix of Eigen.

#include <farfield/kernel/grid_operator.hpp>

#include <Eigen/SparseCore>

namespace farfield {

/// A GridOperator, a BlockOperator, or anything that can be applied and listed as they can.
template <class Operator, class Scalar = typename Operator::Scalar>
concept LinearOperator = requires(const Operator& op, std::span<const Scalar> x,
                                  std::span<Scalar> y, void (*visit)(Index, Index, const Scalar&)) {
  { op.rows() } -> std::convertible_to<Index>;
  { op.cols() } -> std::convertible_to<Index>;
  op.apply(x, y);
  op.for_each_entry(visit);
};

/// Every tap is stored, even one whose weight is zero, so the pattern depends on the stencils
/// alone and a solver's analysis of it can be reused.
template <int Order = Eigen::ColMajor, class StorageIndex = int, LinearOperator Operator>
Eigen::SparseMatrix<typename Operator::Scalar, Order, StorageIndex> assemble(const Operator& op) {
  using Scalar = typename Operator::Scalar;
  const auto narrowed = [](Index count) {
    if (count > std::numeric_limits<StorageIndex>::max())
      throw InputError("the matrix is too large for its type of index, which cannot hold ", count);
    return static_cast<StorageIndex>(count);
  };
  Eigen::SparseMatrix<Scalar, Order, StorageIndex> matrix(narrowed(op.rows()), narrowed(op.cols()));
  std::vector<Eigen::Triplet<Scalar, StorageIndex>> entries;
  op.for_each_entry([&](Index row, Index column, const Scalar& value) {
    entries.emplace_back(static_cast<StorageIndex>(row), static_cast<StorageIndex>(column), value);
  });
  narrowed(std::ssize(entries));
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

} // namespace farfield
