#pragma once
/// What a Poisson problem asks, and what its solution reports.

#include <array>
#include <limits>
#include <optional>
#include <string_view>
#include <type_traits>

namespace farfield::poisson {

/// αu + β ∂u/∂n = g, where n is the outward unit normal.
template <class Real>
struct Condition {
  Real alpha = 1;
  Real beta = 0;

  template <class Other>
  constexpr operator Condition<Other>() const {
    return {static_cast<Other>(alpha), static_cast<Other>(beta)};
  }
};

/// Integers, so that they convert exactly to every scalar.
inline constexpr Condition<int> dirichlet{1, 0}, neumann{0, 1};

template <class Alpha, class Beta>
constexpr auto robin(const Alpha& alpha, const Beta& beta) {
  using Real = std::common_type_t<Alpha, Beta>;
  return Condition<Real>{static_cast<Real>(alpha), static_cast<Real>(beta)};
}

/// The lower and upper ends of the first coordinate, then of the second.
enum class Wall { inner, outer, bottom, top };

/// How ∂²/∂θ² is discretised.
enum class Angular { spectral, five_point };

template <class Real = double>
struct Options {
  int order = 2;                 ///< 2, or 4 on the two-dimensional domains
  Real sigma = 0;                ///< σ in ∇²u - σu = f
  Condition<Real> boundary = {}; ///< on every wall not named below; Dirichlet by default
  std::optional<Condition<Real>> inner = {}, bottom = {}, top = {};
  Angular angular = Angular::spectral;
  int threads = 0; ///< of one solve; 0 follows OpenMP, with fewer on a small grid
};

/// When an iteration stops.
template <class Real = double>
struct Convergence {
  /// On the estimated largest error, over the largest value of the solution.
  Real tolerance = 256 * std::numeric_limits<Real>::epsilon();
  int iterations = 1000; ///< after which it fails
};

template <class Real = double>
struct Report {
  /// Whether constants solve the homogeneous problem. If so, u solves it for f - defect, and has
  /// mean zero.
  bool singular = false;
  Real defect = 0;
  /// |defect| over what it would be if no parts of f and g cancelled: from 0 to 1.
  Real relative_defect = 0;
  /// False if the defect is too large to be discretisation error: the problem as posed has no
  /// solution.
  bool compatible = true;
  int iterations = 0; ///< of the Krylov method; 0 for a direct solve
};

namespace detail {
inline constexpr std::array<std::string_view, 4> wall_names{"inner", "outer", "bottom", "top"};
} // namespace detail

} // namespace farfield::poisson
