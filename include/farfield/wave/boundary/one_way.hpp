#pragma once
/// An absorbing boundary from the user's own operator.

#include <farfield/wave/boundary/detail/one_way_side.hpp>

namespace farfield::wave {

namespace detail {

template <const Expression& condition>
using EstimatorFor =
    std::conditional_t<mentions_any(condition, "kn") || mentions_any(condition, "kt") ||
                           mentions_any(condition, "ks"),
                       EnergyFlux, NormalIncidence>;

inline void check(const OneWayOptions& options, const std::string& name) {
  for (const double angle : options.angles)
    if (!(std::abs(angle) < 90))
      throw InputError(name, " needs angles within 90 degrees, not ", angle);
  if (!(options.least_normal > 0 && options.least_normal < 1))
    throw InputError(name, " needs a least normal component in (0, 1), not ", options.least_normal);
  for (const double damping : options.damping)
    if (!(damping >= 0 && std::isfinite(damping)))
      throw InputError(name, " cannot have the damping ", damping);
}

} // namespace detail

/// Imposes `condition` u = 0. It is a constexpr variable with static storage: a product, of order 4
/// at most, of factors of order 1 or 2 in T, N and Γ. Its parameters are those of operators.hpp.
///
///     constexpr auto slanted = (T + c * N) * (T + 2 * c * N);
///     OneWay<slanted>{}
template <const Expression& condition, class Estimator = detail::EstimatorFor<condition>>
struct OneWay {
  OneWayOptions options{};
  Estimator estimator{};
  std::string label = "the one-way condition"; ///< Its name in messages and reports.

  [[nodiscard]] std::string name() const { return label; }

  [[nodiscard]] Thickness thickness(Index radius) const {
    constexpr int order = detail::order_of(condition);
    return detail::one_way_thickness(order, radius);
  }

  template <class Real, std::size_t Rank>
  [[nodiscard]] std::unique_ptr<Boundary<Real, Rank>> place(const Site<Real, Rank>& site) const {
    detail::check(options, label);
    detail::check(estimator);
    return std::make_unique<detail::OneWaySide<condition, Estimator, Real, Rank>>(site, estimator,
                                                                                  options, label);
  }
};

} // namespace farfield::wave
