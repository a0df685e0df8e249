#pragma once
/// The nine weights of every node of a grid: the matrix of a scheme.

#include <farfield/dsl/real_number.hpp>
#include <farfield/grid/field.hpp>

#include <array>

namespace farfield::curvilinear {

namespace detail {
/// The offsets (di, dj) of the nine weights. The first five determine a symmetric matrix.
inline constexpr std::array<Indices<2>, 9> offsets{
    {{0, 0}, {0, 1}, {1, -1}, {1, 0}, {1, 1}, {0, -1}, {-1, 1}, {-1, 0}, {-1, -1}}};

constexpr std::size_t position_of(Index di, Index dj) {
  constexpr std::array<std::size_t, 9> positions{8, 7, 6, 5, 0, 1, 2, 3, 4};
  return positions[static_cast<std::size_t>(3 * (di + 1) + dj + 1)];
}
} // namespace detail

/// The equation of node (i, j) is Σ weights(i, j, di, dj) φ(i + di, j + dj), over di and dj from
/// −1 to 1. Weights that point out of the grid are zero.
template <RealNumber Real>
class Weights {
public:
  Weights() = default;

  /// All zero. A symmetric matrix stores five weights a node and finds the others at neighbours.
  Weights(const Box<2>& nodes, bool symmetric) : nodes_(nodes), symmetric_(symmetric) {
    for (std::size_t k = 0; k < stored(); ++k) planes_[k] = Field<Real, 2>(nodes, 1);
  }

  [[nodiscard]] const Box<2>& nodes() const { return nodes_; }
  [[nodiscard]] bool symmetric() const { return symmetric_; }

  /// Consecutive values of j are adjacent in memory.
  const Real& operator()(Index i, Index j, Index di, Index dj) const {
    const std::size_t k = detail::position_of(di, dj);
    return k < stored() ? planes_[k](i, j) : planes_[k - 4](i + di, j + dj);
  }

  /// The equation of node (i, j) for the potential `phi(i, j)`.
  template <std::invocable<Index, Index> Potential>
  [[nodiscard]] Real apply(const Potential& phi, Index i, Index j) const {
    Real sum = 0;
    for (const auto& [di, dj] : detail::offsets)
      if (nodes_.contains({i + di, j + dj})) sum += (*this)(i, j, di, dj) * phi(i + di, j + dj);
    return sum;
  }

  [[nodiscard]] std::size_t bytes() const { return stored() * planes_[0].bytes(); }

  /// How many of `detail::offsets` have an array of their own, and that array.
  [[nodiscard]] std::size_t stored() const { return symmetric_ ? 5 : 9; }
  [[nodiscard]] View<Real, 2> plane(std::size_t k) { return planes_[k].view(); }

private:
  Box<2> nodes_{};
  bool symmetric_ = true;
  std::array<Field<Real, 2>, 9> planes_;
};

} // namespace farfield::curvilinear
