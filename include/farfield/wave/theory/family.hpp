#pragma once
/// The conditions of the highest order that a given number of derivatives allows (Zou 1993).

#include <farfield/dsl/functions.hpp>
#include <farfield/wave/boundary/operators.hpp>

namespace farfield::wave {

/// L_j = T + c (kn_j N + kt_j Γ), with the parameters `kn1`, `kt1` to `kn9`, `kt9`. L_0 has `kn`
/// and `kt`.
constexpr Expression adaptive_factor(int j) {
  using namespace symbols;
  if (j < 0 || j > 9) farfield::detail::refuse("factors are numbered 0 to 9, not ", j);
  return T + parameter<"c"> * (make_parameter(detail::numbered("kn", j)) * N +
                               make_parameter(detail::numbered("kt", j)) * Gamma);
}

/// L_1 ⋯ L_p + H W, Zou's (3.12). On solutions of the wave equation H makes no difference.
constexpr Expression optimal_condition(int factors, const Expression& H = 0) {
  if (factors < 1) farfield::detail::refuse("a condition has at least one factor, not ", factors);
  Expression product = 1;
  for (int j = 1; j <= factors; ++j) product *= adaptive_factor(j);
  return product + H * wave_operator;
}

/// k · ∇ in the polar coordinates "r" and "theta", for a constant vector k. `kn` and `kt` are its
/// components at theta = 0; at other angles they have turned, and products see that.
inline constexpr Expression polar_transport = [] {
  const Expression &kn = parameter<"kn">, &kt = parameter<"kt">;
  const Expression along = cos(coordinate<"theta">), across = sin(coordinate<"theta">);
  return (kn * along + kt * across) * derivative<"r"> +
         (kt * along - kn * across) / coordinate<"r"> * derivative<"theta">;
}();

} // namespace farfield::wave
