#pragma once
/// The kernels of the convolutional perfectly matched layer.

#include <farfield/wave/boundary/detail/differences.hpp>

namespace farfield::wave::detail {

/// The flux at the half cell beyond a node whose difference is the interior scheme's N². The
/// square of any centred first derivative is not, and the remainder would reflect or grow.
constexpr Expression normal_flux(int radius) {
  using symbols::N;
  const Expression second = centred(N, 2, 2 * radius);
  Expression flux = 0;
  Rational tail = 0;
  for (int k = radius; k > 0; --k) {
    tail += to_rational(weight(second, shift(N, k)));
    flux += tail * (shift(N, k) - shift(N, 1 - k));
  }
  return flux;
}

/// 1 / s - 1, where s = 1 + σ / (α + T), by recursive convolution: ψ ← decay ψ + gain input.
inline constexpr Expression cpml_decay = exp(-(parameter<"sigma"> + parameter<"alpha">));
inline constexpr Expression cpml_gain =
    parameter<"sigma"> / (parameter<"sigma"> + parameter<"alpha">)*(cpml_decay - 1);

constexpr Update convolve(const Expression& memory, const Expression& input) {
  return assign(memory, parameter<"decay"> * memory + parameter<"gain"> * input);
}

template <int Radius>
inline constexpr Update cpml_flux_stage = [] {
  const Expression flux = normal_flux(Radius)(field<"u">);
  return fuse(convolve(field<"psi">, flux), assign(field<"flux">, flux + field<"psi">));
}();

/// The stretched second derivative exceeds the plain one by the difference of ψ, and by ζ.
inline constexpr Update cpml_change_stage = fuse(
    convolve(field<"zeta">, behind(symbols::N)(field<"flux">)),
    assign(field<"change">, parameter<"c2">*(behind(symbols::N)(field<"psi">) + field<"zeta">)));

} // namespace farfield::wave::detail
