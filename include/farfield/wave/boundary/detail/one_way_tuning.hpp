#pragma once
/// The depths and constants of the one-way conditions that are not options.

#include <farfield/wave/boundary/interface.hpp>

#include <algorithm>

namespace farfield::wave::detail {

/// An estimator looks this many rows inside the imposed ones, where they disturb the field little.
inline constexpr Index estimator_depth = 4;

/// The stencil of each of the `radius` imposed rows reaches two cells inwards per factor.
constexpr Thickness one_way_thickness(int order, Index radius) {
  const Index stencil = 2 * Index{order};
  return {.added = radius + stencil,
          .imposed = radius,
          .read = radius + std::max(stencil, estimator_depth + 1)};
}

/// An adaptive condition acts on the field summed over time, where a change of direction is a far
/// smaller disturbance. The sums lose this much per cycle of the dominant frequency.
inline constexpr double sum_leak = 0.5;

/// From order 3 on, less damping than for this wavelength in cells lets rounding errors grow.
inline constexpr double longest_wavelength = 100;

/// How much of a third or fourth adaptive factor acts, at a distance in cells from an end of the
/// side. In full they amplify the extrapolated values there without bound.
inline double corner_fade(Index cells) {
  return std::clamp(static_cast<double>(cells - 2) / 10, 1e-6, 1.0);
}

/// Towards an end of the side, the component that points away from that end falls to zero over
/// this many cells: a wave that came from there would be made of extrapolated values.
inline constexpr int corner_taper = 20;

/// The number of sums of an adaptive condition, and the degree of extrapolation past the ends.
constexpr int smoothness(int order) { return std::min(order, 3); }

} // namespace farfield::wave::detail
