#pragma once
/// A square matrix packed for products that skip its zeros and allocate nothing.

#include <farfield/grid/field.hpp>

#include <Eigen/Core>

#include <vector>

namespace farfield::poisson::detail {

/// Columns are packed eight to a panel, and a panel keeps only the run of rows where it is not
/// zero. So one loop is efficient for the dense, the block-diagonal and the banded changes of
/// basis. Eigen's own product knows only the first, and allocates.
template <class Real>
class PanelMatrix {
public:
  /// Vectors multiplied at once. Their sums over a panel fill half the vector registers.
  static constexpr Index height = 4;

  PanelMatrix() = default;

  explicit PanelMatrix(const Field<Real, 2>& matrix) : size_(matrix.extent(0)) {
    for (Index column = 0; column < size_; column += width) {
      const auto entry = [&](Index j, Index k) {
        return column + k < size_ ? matrix(j, column + k) : Real(0);
      };
      Index begin = size_, end = 0;
      for (Index j = 0; j < size_; ++j)
        for (Index k = 0; k < width; ++k)
          if (entry(j, k) != 0) {
            begin = std::min(begin, j);
            end = j + 1;
          }
      runs_.push_back({begin, end});
      for (Index j = begin; j < end; ++j)
        for (Index k = 0; k < width; ++k) values_.push_back(entry(j, k));
    }
  }

  [[nodiscard]] Index size() const { return size_; }

  /// out[r] = in[r]·matrix, for `height` row vectors stored one after another in `in`. A null
  /// pointer in `out` discards the results from there on.
  void multiply(const Real* in, const std::array<Real*, height>& out) const {
    const Real* entries = values_.data();
    Index column = 0;
    for (const auto& [begin, end] : runs_) {
      std::array<Lanes, height> sums;
      for (Lanes& sum : sums) sum.setZero();
      for (Index j = begin; j < end; ++j, entries += width) {
        const Lanes row = Eigen::Map<const Lanes>(entries);
        sums[0] += row * Lanes::Constant(in[j]);
        sums[1] += row * Lanes::Constant(in[size_ + j]);
        sums[2] += row * Lanes::Constant(in[2 * size_ + j]);
        sums[3] += row * Lanes::Constant(in[3 * size_ + j]);
      }
      for (Index r = 0; r < height && out[r]; ++r)
        if (column + width <= size_)
          Eigen::Map<Lanes>(out[r] + column) = sums[r];
        else
          std::copy_n(sums[r].data(), size_ - column, out[r] + column);
      column += width;
    }
  }

private:
  static constexpr Index width = 8;
  using Lanes = Eigen::Array<Real, width, 1>;

  Index size_ = 0;
  std::vector<std::array<Index, 2>> runs_;
  std::vector<Real, farfield::detail::GridAllocator<Real>> values_;
};

} // namespace farfield::poisson::detail
