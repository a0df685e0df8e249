#pragma once
/// A grid operator in Eigen's iterative solvers, with no matrix stored.

#include <farfield/kernel/assemble.hpp>

#include <Eigen/IterativeLinearSolvers>

namespace farfield {
template <class Number>
class MatrixFree;
}

template <class Scalar>
struct Eigen::internal::traits<farfield::MatrixFree<Scalar>> : traits<SparseMatrix<Scalar>> {};

namespace farfield {

/// Multiplies vectors by running the operator's kernels. It keeps a copy of the operator.
///
///     Eigen::BiCGSTAB<MatrixFree<double>, DiagonalScaling<double>> solver(matrix_free);
template <class Number>
class MatrixFree : public Eigen::EigenBase<MatrixFree<Number>> {
public:
  using Scalar = Number;
  using RealScalar = typename Eigen::NumTraits<Scalar>::Real;
  using StorageIndex = int;
  using Vector = Eigen::Matrix<Scalar, Eigen::Dynamic, 1>;
  enum {
    ColsAtCompileTime = Eigen::Dynamic,
    MaxColsAtCompileTime = Eigen::Dynamic,
    IsRowMajor = 0
  };

  template <LinearOperator<Scalar> Operator>
  explicit MatrixFree(const Operator& op)
      : rows_(op.rows()), cols_(op.cols()),
        apply_([op](std::span<const Scalar> x, std::span<Scalar> y) { op.apply(x, y); }),
        diagonal_([op](Vector& diagonal) {
          op.for_each_entry([&](Index row, Index column, const Scalar& value) {
            if (row == column) diagonal[row] += value;
          });
        }) {}

  [[nodiscard]] Index rows() const { return rows_; }
  [[nodiscard]] Index cols() const { return cols_; }

  template <class Operand>
  auto operator*(const Eigen::MatrixBase<Operand>& x) const {
    if (x.rows() != cols_)
      throw InputError("the operator has ", cols_, " columns, but the vector has ", x.rows(),
                       " elements");
    return Eigen::Product<MatrixFree, Operand>(*this, x.derived());
  }

  void apply(const Eigen::Ref<const Vector>& x, Vector& y) const {
    y.resize(rows_);
    apply_({x.data(), static_cast<std::size_t>(x.size())},
           {y.data(), static_cast<std::size_t>(rows_)});
  }

  /// It costs about as much as assembling, but stores one vector.
  [[nodiscard]] Vector diagonal() const {
    Vector result = Vector::Zero(std::min(rows_, cols_));
    diagonal_(result);
    return result;
  }

private:
  Index rows_, cols_;
  std::function<void(std::span<const Scalar>, std::span<Scalar>)> apply_;
  std::function<void(Vector&)> diagonal_;
};

template <LinearOperator Operator>
MatrixFree(const Operator&) -> MatrixFree<typename Operator::Scalar>;

/// Jacobi's preconditioner for a MatrixFree. It also evens out boundary rows against interior
/// ones, whose weights differ by powers of the step.
template <class Scalar>
class DiagonalScaling : public Eigen::DiagonalPreconditioner<Scalar> {
public:
  DiagonalScaling& compute(const MatrixFree<Scalar>& op) {
    this->m_invdiag = op.diagonal();
    for (Scalar& d : this->m_invdiag) d = d == Scalar(0) ? Scalar(1) : Scalar(Scalar(1) / d);
    this->m_isInitialized = true;
    return *this;
  }
  DiagonalScaling& factorize(const MatrixFree<Scalar>& op) { return compute(op); }
};

} // namespace farfield

template <class Scalar, class Operand, int Kind>
struct Eigen::internal::generic_product_impl<farfield::MatrixFree<Scalar>, Operand,
                                             Eigen::SparseShape, Eigen::DenseShape, Kind>
    : generic_product_impl_base<farfield::MatrixFree<Scalar>, Operand,
                                generic_product_impl<farfield::MatrixFree<Scalar>, Operand>> {
  using Operator = farfield::MatrixFree<Scalar>;

  template <class Result>
  static void evalTo(Result& result, const Operator& op, const Operand& x) {
    if constexpr (std::same_as<Result, typename Operator::Vector>) {
      op.apply(x, result);
    } else {
      result.setZero();
      scaleAndAddTo(result, op, x, Scalar(1));
    }
  }

  template <class Result>
  static void scaleAndAddTo(Result& result, const Operator& op, const Operand& x,
                            const Scalar& scale) {
    typename Operator::Vector column;
    for (Index j = 0; j < x.cols(); ++j) {
      op.apply(x.col(j), column);
      result.col(j) += scale * column;
    }
  }
};
