#pragma once
/// The one-way conditions as operators. `c` is the local speed, and (`kn`, `kt`) the unit vector
/// along which waves leave; `kn1` to `kt4` give each factor a direction of its own.

#include <farfield/dsl/symbols.hpp>

namespace farfield::wave {

/// The derivative along the second axis of a side in three dimensions; `ks` is its part of k.
inline constexpr Expression Sigma = derivative<"sigma">;

namespace detail {

/// The most factors in a condition.
inline constexpr int most_factors = 4;

/// "kn" for the number 0, "kn1" for 1, and so on.
constexpr Name numbered(Name stem, int number) {
  if (number > 0) stem.text[stem.view().size()] = static_cast<char>('0' + number);
  return stem;
}

} // namespace detail

/// W, in two dimensions.
inline constexpr Expression wave_operator =
    pow<2>(symbols::T) - pow<2>(parameter<"c">) * (pow<2>(symbols::N) + pow<2>(symbols::Gamma));

/// Zou's product of equal factors, of order 2 `Factors` in the error of the direction.
template <int Factors>
inline constexpr Expression adaptive_operator =
    pow<Factors>(symbols::T + parameter<"c"> * (parameter<"kn"> * symbols::N +
                                                parameter<"kt"> * symbols::Gamma));

/// Higdon's product, exact at the angles whose cosines are `kn1`, `kn2`, ...
template <int Factors>
inline constexpr Expression higdon_operator = [] {
  Expression product = 1;
  for (int j = 1; j <= Factors; ++j)
    product *= make_parameter(detail::numbered("kn", j)) * symbols::T + parameter<"c"> * symbols::N;
  return product;
}();

/// Engquist and Majda's second approximation.
inline constexpr Expression engquist_majda2_operator = [] {
  using namespace symbols;
  return T * T + parameter<"c"> * T * N - pow<2>(parameter<"c"> * Gamma) / 2;
}();

/// Zou's (2.10): Engquist and Majda's expansion about the direction k.
inline constexpr Expression zou_operator = [] {
  using namespace symbols;
  const Expression &c = parameter<"c">, &kn = parameter<"kn">, &kt = parameter<"kt">;
  return (kn * kn - kt * kt / 2) * T * T + c * T * (pow<3>(kn) * N - pow<3>(kt) * Gamma) -
         pow<2>(c * Gamma) / 2;
}();

} // namespace farfield::wave
