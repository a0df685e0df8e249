#pragma once
/// The settings of a one-way condition.

#include <farfield/dsl/name.hpp>

#include <array>

namespace farfield::wave {

struct OneWayOptions {
  /// The direction (`kn1`, `kt1`) lies `angles[0]` degrees towards Γ from the estimated one, or
  /// from the normal if there is no estimator; and so on.
  std::array<double, 4> angles{};

  /// An estimated direction is held at this cosine with the normal, or above: Zou's (4.4).
  double least_normal = 0.5;

  /// Factor j has T + `damping[j]` f in place of T, with f the dominant frequency. The first keeps
  /// the field from drifting. The later ones are larger, and absorb evanescent waves.
  std::array<double, 4> damping{0.05, 0.6, 2, 5};

  /// A number for each of the condition's own parameters, in the units of the run, as in
  /// `.parameters = {{"v", 1500}}`.
  NamedNumber parameters[8]{};
};

} // namespace farfield::wave
