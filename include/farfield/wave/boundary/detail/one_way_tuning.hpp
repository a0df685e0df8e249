#pragma once
/// The depths and constants of the one-way conditions that are not options.

#include <farfield/wave/boundary/detail/one_way_stages.hpp>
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
          .read = radius + std::max(stencil, estimator_depth + 1),
          .confined = true};
}

/// An adaptive condition acts on the field summed over time, where a change of direction is a far
/// smaller disturbance. The sums lose this much per cycle of the dominant frequency.
inline constexpr double sum_leak = 0.5;

/// From order 3 on, less damping than for this wavelength in cells lets rounding errors grow.
inline constexpr double longest_wavelength = 100;

/// How much of a third or fourth adaptive factor acts, at a distance in cells from an end of the
/// side. In full they amplify the extrapolated values there without bound.
inline constexpr Expression corner_fade =
    min(max((parameter<"cells"> - 2) / 10, Rational(1, 1'000'000)), 1);

/// The most cells per step at which a factor may carry waves. Quadratic interpolation is stable up
/// to 2, but damps nothing there, which three factors do not survive.
constexpr double deepest_foot(int order) { return order < 3 ? 2 : 1.6; }

/// The number of sums of an adaptive condition.
constexpr int smoothness(int order) { return std::min(order, 3); }

/// The degree of extrapolation past the ends of a side. Γ² of an extrapolated parabola would only
/// repeat its neighbour's, which leaves a growing mode at the edges of a box.
constexpr int extrapolation_degree(const OneWayForm& form) {
  return smoothness(form.order - (form.curved ? 1 : 0));
}

/// Towards an end of the side, the tangential component falls to zero over so many cells where it
/// points away from that end, and where it points towards it. 0 leaves it alone.
struct Taper {
  int away = 0, towards = 0;
};

/// A wave that came from beyond an end would be made of extrapolated values. A factor of second
/// order may carry its information against the direction, as (2.10) does.
constexpr Taper taper_of(const OneWayForm& form) {
  if (!form.tangential) return {};
  return form.curved ? Taper{40, 40} : Taper{20, 0};
}

} // namespace farfield::wave::detail
