#pragma once
/// The largest of many errors. `std::max(worst, error)` drops an error that is NaN, so that a field
/// of nothing but NaN would pass for exact.

#include <concepts>

namespace farfield::verify {

/// Raises `worst` to each of `errors` that exceeds it. Once one is NaN, `worst` stays NaN and fails
/// every comparison with a tolerance.
template <std::totally_ordered Real, std::convertible_to<Real>... Errors>
constexpr void keep_worst(Real& worst, const Errors&... errors) {
  [[maybe_unused]] const auto raise = [&](const Real& error) {
    const bool is_nan = !(worst >= worst); // NOLINT(misc-redundant-expression)
    if (!is_nan && !(error <= worst)) worst = error;
  };
  (raise(errors), ...);
}

} // namespace farfield::verify
