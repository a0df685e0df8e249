#pragma once
/// The range of a coordinate, and what happens at its ends.

#include <farfield/grid/box.hpp>

namespace farfield::poisson {

/// An end of a coordinate. A wall carries a node and a boundary condition. Any other end lies half
/// a step beyond the last node, and the ghost point past it is another point of the grid, named by
/// the two flags. That is all the solvers know about poles.
struct Closure {
  bool wall = false;
  bool turns = false;   ///< the ghost lies at θ + π
  bool mirrors = false; ///< the ghost lies at the other end of the domain's second coordinate

  /// The ghost value over its neighbour's, in Fourier mode n, for a function that is even
  /// (parity 1) or odd (parity -1) under that mirroring.
  [[nodiscard]] constexpr int sign(Index n, int parity) const {
    return (turns && n % 2 != 0 ? -1 : 1) * (mirrors ? parity : 1);
  }

  friend constexpr bool operator==(const Closure&, const Closure&) = default;
};

namespace ends {
inline constexpr Closure wall{.wall = true};
inline constexpr Closure pole{.turns = true};                    ///< on the axis of rotation
inline constexpr Closure seam{.mirrors = true};                  ///< between foci, or periodic
inline constexpr Closure centre{.turns = true, .mirrors = true}; ///< of a ball
} // namespace ends

template <class Real>
struct Axis {
  Real from, to;
  Closure lower, upper;

  [[nodiscard]] const Closure& end(std::size_t which) const { return which == 0 ? lower : upper; }

  [[nodiscard]] Real spacing(Index nodes) const {
    return 2 * (to - from) / Real(2 * nodes - Index{lower.wall} - Index{upper.wall});
  }

  [[nodiscard]] Real node(Index i, Index nodes) const {
    if (upper.wall && i == nodes - 1) return to;
    return from + Real(2 * i + Index{!lower.wall}) * spacing(nodes) / 2;
  }
};

} // namespace farfield::poisson
