#pragma once
/// Families of nearly tridiagonal systems (A + λW)x = Bf that differ in the number λ.

#include <farfield/grid/box.hpp>

#include <array>
#include <vector>

namespace farfield::numeric::detail {

/// A row of a tridiagonal matrix. It holds the sum of all its entries in place of the diagonal:
/// in a difference operator that sum is small and known exactly, while the diagonal, of size
/// 1/h², would round it away.
template <class Real>
struct BandRow {
  Real lower{}, sum{}, upper{};

  /// The entry towards end 0 (lower) or end 1 (upper).
  Real& towards(std::size_t end) { return end == 0 ? lower : upper; }
  [[nodiscard]] Real diagonal() const { return sum - lower - upper; }

  /// Replaces the ghost value beyond one end by `sign` times the row's own value.
  void fold(std::size_t end, int sign) {
    sum += (sign - 1) * towards(end);
    towards(end) = 0;
  }
};

template <class Real>
struct Pencil {
  struct Row {
    BandRow<Real> fixed, scaled;  ///< of A and of W
    std::array<Real, 3> source{}; ///< of B, on f[i-1], f[i] and f[i+1]
  };
  std::vector<Row> rows;

  /// Further entries of the first and the last row of A, from two places off the diagonal
  /// inwards: a one-sided difference. No row may be reached from both ends.
  std::array<std::vector<Real>, 2> tails;

  /// Whether x and f beyond each end are mirror images. Otherwise f there is the caller's.
  std::array<bool, 2> reflects{};
};

/// One system of a pencil.
template <class Real>
struct Member {
  Real value{};                   ///< λ
  std::array<int, 2> signs{1, 1}; ///< of the mirror images
  bool pinned = false;            ///< singular, so its last equation is replaced by x = 0
};

} // namespace farfield::numeric::detail
