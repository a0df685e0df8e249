#pragma once
/// The one-way conditions with fixed directions.

#include <farfield/wave/boundary/one_way.hpp>

namespace farfield::wave {

/// Higdon's product of 1 to 4 factors, exact at the given angles in degrees.
template <int Factors>
  requires(Factors >= 1 && Factors <= detail::most_factors)
struct Higdon : OneWay<higdon_operator<Factors>, NormalIncidence> {
  /// Beyond 63 degrees three factors are unstable at the largest time step.
  static constexpr std::array<double, 4> tuned_angles = std::array<std::array<double, 4>, 4>{
      {{25}, {15, 57}, {0, 38, 63}, {0, 25, 45, 60}}}[Factors - 1];

  explicit Higdon(const OneWayOptions& options = {.angles = tuned_angles})
      : OneWay<higdon_operator<Factors>, NormalIncidence>{
            options, {}, "higdon" + std::to_string(Factors)} {}
};

/// Mur's first-order condition T + c N, which is Higdon's at the normal.
struct Mur : Higdon<1> {
  Mur() : Higdon<1>(OneWayOptions{}) { label = "mur"; }
};

struct EngquistMajda2 : OneWay<engquist_majda2_operator> {
  explicit EngquistMajda2(const OneWayOptions& options = {.damping = {0.05, 0.05}})
      : OneWay<engquist_majda2_operator>{options, {}, "engquist-majda2"} {}
};

} // namespace farfield::wave
