#pragma once
/// Zou's adaptive conditions, which aim at the direction in which waves are seen to leave.

#include <farfield/wave/boundary/one_way.hpp>

namespace farfield::wave {

/// The product (3.8) of 1 to 4 factors that share one direction.
template <int Factors, class Estimator = EnergyFlux>
  requires(Factors >= 1 && Factors <= detail::most_factors)
struct Adaptive : OneWay<adaptive_operator<Factors>, Estimator> {
  /// One factor has no later ones to damp for it. Four magnify the noise of a steep estimate, so
  /// theirs is held closer to the normal.
  static constexpr OneWayOptions tuned = Factors == 1   ? OneWayOptions{.damping = {0.12}}
                                         : Factors == 4 ? OneWayOptions{.least_normal = 0.6}
                                                        : OneWayOptions{};

  explicit Adaptive(const Estimator& estimator = {}, const OneWayOptions& options = tuned)
      : OneWay<adaptive_operator<Factors>, Estimator>{options, estimator,
                                                      "adaptive" + std::to_string(Factors)} {}
};

/// The second-order condition (2.10), in two dimensions.
template <class Estimator = EnergyFlux>
struct ZouSecondOrder : OneWay<zou_operator, Estimator> {
  static constexpr OneWayOptions tuned{.least_normal = 0.75, .damping = {0.05, 0.05}};

  explicit ZouSecondOrder(const Estimator& estimator = {}, const OneWayOptions& options = tuned)
      : OneWay<zou_operator, Estimator>{options, estimator, "zou2"} {
    // (2.11) excludes kn = kt, which a direction that starts from the normal must not reach.
    if (!(2 * options.least_normal * options.least_normal > 1))
      throw InputError(
          "zou2 is unstable unless the least normal component exceeds 0.7071, and it is ",
          options.least_normal);
  }
};

} // namespace farfield::wave
