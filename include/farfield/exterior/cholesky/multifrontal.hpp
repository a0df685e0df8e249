#pragma once
/// A multifrontal Cholesky factorisation of an Eigen sparse matrix, on Eigen's dense kernels.
///
/// Eigen's own sparse Cholesky works one entry at a time. On the meshes here it is several times
/// slower than this from 100,000 unknowns on.

#include <farfield/exterior/cholesky/supernodes.hpp>

#include <Eigen/Cholesky>

namespace farfield::exterior::detail {

/// It has the part of the interface of Eigen's sparse solvers that `System` uses.
template <class Real>
class MultifrontalCholesky {
public:
  using Scalar = Real;
  using Sparse = Eigen::SparseMatrix<Real>;
  using Vector = Eigen::Matrix<Real, Eigen::Dynamic, 1>;

  /// Reads the lower triangle.
  void compute(const Sparse& matrix) {
    order_ = fill_reducing_order(matrix);
    Sparse lower(matrix.rows(), matrix.cols());
    lower.template selfadjointView<Eigen::Lower>() =
        matrix.template selfadjointView<Eigen::Lower>().twistedBy(order_);
    nodes_ = find_supernodes(lower);
    panels_.clear();
    panels_.reserve(nodes_.size());
    info_ = factorise(lower) ? Eigen::Success : Eigen::NumericalIssue;
  }

  [[nodiscard]] Eigen::ComputationInfo info() const { return info_; }

  [[nodiscard]] Vector solve(const Vector& load) const {
    Vector x = order_ * load;
    for (std::size_t s = 0; s < nodes_.size(); ++s) {
      const std::vector<int>& rows = nodes_[s].rows;
      for (int j = 0; j < nodes_[s].columns; ++j) {
        const Real value = x[rows[j]] /= panels_[s](j, j);
        for (int i = j + 1; i < std::ssize(rows); ++i) x[rows[i]] -= panels_[s](i, j) * value;
      }
    }
    for (std::size_t s = nodes_.size(); s-- > 0;) {
      const std::vector<int>& rows = nodes_[s].rows;
      for (int j = nodes_[s].columns - 1; j >= 0; --j) {
        Real value = x[rows[j]];
        for (int i = j + 1; i < std::ssize(rows); ++i) value -= panels_[s](i, j) * x[rows[i]];
        x[rows[j]] = value / panels_[s](j, j);
      }
    }
    return order_.inverse() * x;
  }

private:
  using Dense = Eigen::Matrix<Real, Eigen::Dynamic, Eigen::Dynamic>;

  /// What eliminating a supernode adds to the rows and columns below it.
  struct Update {
    const Supernode* from;
    Dense values;
  };

  bool factorise(const Sparse& lower) {
    std::vector<Update> waiting;
    std::vector<int> position(lower.cols());
    std::vector<int> target;
    for (const Supernode& node : nodes_) {
      const auto size = static_cast<int>(node.rows.size());
      const int own = node.columns;
      const int rest = size - own;
      for (int i = 0; i < size; ++i) position[node.rows[i]] = i;
      Dense& panel = panels_.emplace_back(Dense::Zero(size, own));
      Dense update = Dense::Zero(rest, rest);
      for (int j = 0; j < own; ++j)
        for (typename Sparse::InnerIterator entry(lower, node.first + j); entry; ++entry)
          panel(position[entry.index()], j) = entry.value();

      for (int child = 0; child < node.children; ++child, waiting.pop_back()) {
        const auto& [from, values] = waiting.back();
        target.assign(from->rows.begin() + from->columns, from->rows.end());
        for (int& row : target) row = position[row];
        for (int j = 0; j < values.cols(); ++j) {
          const int skip = target[j] < own ? 0 : own;
          Real* const column = target[j] < own ? &panel(0, target[j]) : &update(0, target[j] - own);
          for (int i = j; i < values.rows(); ++i) column[target[i] - skip] += values(i, j);
        }
      }

      Eigen::Ref<Dense> pivots = panel.topRows(own);
      const Eigen::LLT<Eigen::Ref<Dense>> in_place(pivots);
      if (in_place.info() != Eigen::Success) return false;
      if (rest == 0) continue;
      in_place.matrixU().template solveInPlace<Eigen::OnTheRight>(panel.bottomRows(rest));
      update.template selfadjointView<Eigen::Lower>().rankUpdate(panel.bottomRows(rest), -1);
      waiting.push_back({&node, std::move(update)});
    }
    return true;
  }

  Permutation order_;
  std::vector<Supernode> nodes_;
  std::vector<Dense> panels_; // each supernode's columns of the factor
  Eigen::ComputationInfo info_ = Eigen::InvalidInput;
};

} // namespace farfield::exterior::detail
