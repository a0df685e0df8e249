#pragma once
/// The shape of a sloshing tank, and of its grid.

#include <farfield/curvilinear/detail/arrays.hpp>
#include <farfield/curvilinear/scheme.hpp>

#include <functional>

namespace farfield::curvilinear {

/// The walls stand at x = 0 and x = length, and still water reaches y = 0.
template <RealNumber Real>
struct Basin {
  Real length = 1;
  std::function<Real(Real)> depth = [](const Real&) { return Real(1); };
  Real gravity = Real(981) / 100;
  Indices<2> shape{65, 17}; ///< Nodes along the tank, and from the bottom to the surface.

  /// Scheme 1 suits small waves only. It is not exact for a uniform vertical flow, and its error
  /// makes ripples grow wherever the water rises or falls fast.
  Placement scheme = Placement::cells;
};

namespace detail {
template <class Real>
Basin<Real> checked(const Basin<Real>& basin) {
  if (!(basin.length > 0) || !detail::is_finite(basin.length))
    throw InputError("the length of a tank must be positive, not ", basin.length);
  if (!(basin.gravity > 0) || !detail::is_finite(basin.gravity))
    throw InputError("gravity must be positive, not ", basin.gravity);
  if (basin.shape[0] < 3 || basin.shape[1] < 3)
    throw InputError("a tank needs at least 3 x 3 nodes, not ", basin.shape[0], " x ",
                     basin.shape[1]);
  return basin;
}
} // namespace detail

} // namespace farfield::curvilinear
