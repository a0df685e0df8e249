#pragma once
/// An absorbing boundary from the user's own operator.

#include <farfield/wave/boundary/detail/one_way_side.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::wave {

namespace detail {

/// Numbered cosines alone are those of Higdon's fixed angles.
template <const Expression& condition>
using EstimatorFor =
    std::conditional_t<mentions(condition, "kn") || mentions_any(condition, "kt") ||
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

/// The number for each of a condition's own parameters, in their order.
inline OwnValues values_of(const OwnParameters& own, const OneWayOptions& options,
                           const std::string& name) {
  OwnValues values{};
  unsigned found = 0;
  for (const auto& [key, value] : options.parameters) {
    if (key.empty()) continue;
    int k = 0;
    while (k < own.count && own.names[k] != key) ++k;
    if (k == own.count) throw InputError(name, " has no parameter of its own called ", key);
    if ((found >> k & 1U) != 0) throw InputError(name, " is given ", key, " twice");
    if (!std::isfinite(value)) throw InputError(name, " cannot have ", key, " = ", value);
    values[static_cast<std::size_t>(k)] = value;
    found |= 1U << k;
  }
  for (int k = 0; k < own.count; ++k)
    if ((found >> k & 1U) == 0)
      throw InputError(name, " needs a number for its parameter ", own.names[k],
                       "; give it among the options, as .parameters = {{\"", own.names[k],
                       "\", ...}}");
  return values;
}

} // namespace detail

/// Imposes `condition` u = 0. It is a constexpr variable with static storage: a product, of order 4
/// at most, of factors of order 1 or 2 in T, N and Γ. Its parameters are those of operators.hpp,
/// and any that `options.parameters` gives a number.
///
/// By default the direction is estimated if the condition names `kn` or any `kt` or `ks`. With
/// `kn1` to `kn4` alone it is Higdon's, at fixed angles. The second argument overrides that:
/// `NormalIncidence` fixes the angles of any condition.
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
    return detail::one_way_thickness(detail::one_way_form<condition>.order, radius);
  }

  template <class Real, std::size_t Rank>
  [[nodiscard]] std::unique_ptr<Boundary<Real, Rank>> place(const Site<Real, Rank>& site) const {
    detail::check(options, label);
    detail::check(estimator);
    return std::make_unique<detail::OneWaySide<Real, Rank>>(
        site, detail::one_way_kernels<condition, Estimator, Wide<Real>, Rank>,
        static_cast<const void*>(&estimator), options,
        detail::values_of(detail::own_parameters<condition>, options, label), label);
  }
};

} // namespace farfield::wave

FARFIELD_END_SETUP
