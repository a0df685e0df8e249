#pragma once
/// The operator of a system with several fields.

#include <farfield/kernel/grid_operator.hpp>

namespace farfield {

/// Grid operators in rows and columns: block (i, j) is what field j adds to equation i. A vector
/// holds the fields one after another. An operator with no rows set is a block of zeros.
template <class Number, std::size_t Rank>
class BlockOperator {
public:
  using Scalar = Number;
  using Block = GridOperator<Scalar, Rank>;

  BlockOperator(std::initializer_list<std::vector<Block>> blocks)
      : BlockOperator(std::vector<std::vector<Block>>(blocks)) {}

  explicit BlockOperator(std::vector<std::vector<Block>> blocks) : blocks_(std::move(blocks)) {
    if (blocks_.empty() || blocks_[0].empty()) throw InputError("a system needs a block");
    for (const Block& block : blocks_[0]) columns_.push_back(columns_.back() + block.cols());
    for (std::size_t i = 0; i < blocks_.size(); ++i) {
      const std::vector<Block>& row = blocks_[i];
      if (row.size() != blocks_[0].size())
        throw InputError("row ", i, " has ", row.size(), " blocks, but row 0 has ",
                         blocks_[0].size());
      for (std::size_t j = 0; j < row.size(); ++j)
        if (row[j].rows() != row[0].rows() || row[j].cols() != blocks_[0][j].cols())
          throw InputError("block (", i, ", ", j, ") is ", row[j].rows(), " x ", row[j].cols(),
                           ", but its place is ", row[0].rows(), " x ", blocks_[0][j].cols());
      rows_.push_back(rows_.back() + row[0].rows());
    }
  }

  [[nodiscard]] Index rows() const { return rows_.back(); }
  [[nodiscard]] Index cols() const { return columns_.back(); }

  /// result = A operand, without a matrix.
  void apply(std::span<const Scalar> operand, std::span<Scalar> result) const {
    if (std::ssize(operand) != cols() || std::ssize(result) != rows())
      throw InputError("an operator of ", rows(), " x ", cols(), " cannot map ", operand.size(),
                       " elements to ", result.size());
    std::vector<Scalar> sum(result.size()), term;
    for_each_block([&](const Block& block, Index row, Index column) {
      term.resize(static_cast<std::size_t>(block.rows()));
      block.apply(operand.subspan(column, block.cols()), term);
      for (Index i = 0; i < block.rows(); ++i) sum[row + i] += term[i];
    });
    std::ranges::copy(sum, result.begin());
  }

  template <std::invocable<Index, Index, const Scalar&> Visit>
  void for_each_entry(const Visit& visit) const {
    for_each_block([&](const Block& block, Index row, Index column) {
      block.for_each_entry(
          [&](Index i, Index j, const Scalar& value) { visit(row + i, column + j, value); });
    });
  }

private:
  void for_each_block(const auto& visit) const {
    for (std::size_t i = 0; i < blocks_.size(); ++i)
      for (std::size_t j = 0; j < blocks_[i].size(); ++j)
        visit(blocks_[i][j], rows_[i], columns_[j]);
  }

  std::vector<std::vector<Block>> blocks_;
  std::vector<Index> rows_{0}, columns_{0}; ///< where each block starts, and the last one ends
};

} // namespace farfield
