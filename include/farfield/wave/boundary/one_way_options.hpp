#pragma once
/// The settings of a one-way condition.

#include <array>

namespace farfield::wave {

struct OneWayOptions {
  /// The direction (`kn1`, `kt1`) is the estimate turned towards Γ by `angles[0]` degrees, and so
  /// on.
  std::array<double, 4> angles{};

  /// An estimated direction is held at this cosine with the normal, or above: Zou's (4.4).
  double least_normal = 0.5;

  /// Factor j has T + `damping[j]` f in place of T, with f the dominant frequency. The first keeps
  /// the field from drifting. The later ones are larger, and absorb evanescent waves.
  std::array<double, 4> damping{0.05, 0.6, 2, 5};
};

} // namespace farfield::wave
