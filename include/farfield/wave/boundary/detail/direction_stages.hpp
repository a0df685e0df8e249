#pragma once
/// The kernels that lead from an estimator's samples to a direction at each node of a side.

#include <farfield/wave/boundary/estimators.hpp>

namespace farfield::wave::detail {

template <class Estimator, std::size_t Rank>
inline constexpr Update sample_stage = Estimator::sample(Rank);

/// One pass of the window: two averages in a row. `left` and `right` lie 1, 2, 4, ... cells away.
inline constexpr Update smooth_stage = [] {
  const Expression& axis = symbols::Gamma;
  const Expression window = pow<2>(average(axis));
  return assign(field<"smooth">, weight(window, shift(axis, -1)) * field<"left"> +
                                     weight(window, 1) * field<"middle"> +
                                     weight(window, shift(axis)) * field<"right">);
}();

/// Stores the unit vector with these components along the side, once each lies within its limits
/// and both within the length `widest`.
constexpr Update store_direction(std::size_t rank, Expression t, Expression s) {
  t = min(max(t, field<"low_t">), field<"high_t">);
  if (rank == 2) return fuse(assign(field<"kt">, t), assign(field<"kn">, sqrt(1 - t * t)));
  s = min(max(s, field<"low_s">), field<"high_s">);
  const Expression& widest = parameter<"widest">;
  const Expression length = sqrt(t * t + s * s);
  const Expression scale = widest / max(length, widest);
  return fuse(assign(field<"kt">, scale * t), assign(field<"ks">, scale * s),
              assign(field<"kn">, sqrt(1 - pow<2>(min(length, widest)))));
}

/// From the smoothed means to (kn, kt, ks).
template <std::size_t Rank, bool dispersive = false>
inline constexpr Update aim_stage = [] {
  const Expression weight = max(field<"weight">, tiny);
  if (!dispersive) return store_direction(Rank, field<"flux_t"> / weight, field<"flux_s"> / weight);
  // The refractive index, held where the phase still moves less than a cell in a step.
  const Expression& c = parameter<"c">;
  const Expression index = sqrt(max(1 - field<"level"> / weight, max(c * c, Rational(1, 4))));
  return fuse(
      store_direction(Rank, field<"flux_t"> / (weight * index), field<"flux_s"> / (weight * index)),
      assign(field<"phase_speed">, c / index));
}();

/// The estimate turned towards Γ by an angle.
template <std::size_t Rank>
inline constexpr Update turn_stage =
    store_direction(Rank,
                    parameter<"cosine">* field<"from_t"> + parameter<"sine"> * field<"from_n">,
                    field<"from_s">);

} // namespace farfield::wave::detail
