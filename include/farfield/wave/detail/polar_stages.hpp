#pragma once
/// The kernels of a polar grid. Lengths are in radial cells, and times in steps.

#include <farfield/grid/box.hpp>
#include <farfield/wave/boundary/detail/differences.hpp>

namespace farfield::wave::detail::polar {

using symbols::T;
inline constexpr Expression r = coordinate<"r">, Dr = derivative<"r">, Dtheta = derivative<"theta">;
inline constexpr Expression c = parameter<"c">, dr = parameter<"dr">, dtheta = parameter<"dtheta">;
inline constexpr Expression u = field<"u">, v = field<"v">, kt = parameter<"kt">;

inline constexpr Update interior = advance(
    discretise(centred(T, 2) - c * c * (1 / r * Dr * r * Dr + 1 / (r * r) * Dtheta * Dtheta),
               central(Dr, dr), central(Dtheta, dtheta)),
    u);

/// On a plane wave, the slope along the circle is -kt times the rate of change over c. These are
/// running means of both sides, each multiplied by the rate and smoothed along the circle.
inline constexpr Update observe = [] {
  const Expression rate = (centred(T) / c)(u),
                   slope = (1 / r * discretise(Dtheta, central(Dtheta, dtheta)))(u);
  return fuse(assign(field<"energy">, rate * rate), assign(field<"flux">, -rate * slope));
}();

inline constexpr Index smoothing_reach = 4;

inline constexpr Update follow = [] {
  const Expression &mean = field<"mean">, window = power(average(Dtheta), 2 * smoothing_reach);
  return assign(mean, mean + c / 10 * (window(field<"sample">) - mean));
}();

inline constexpr Update aim = [] {
  const Expression& widest = parameter<"widest">;
  return assign(field<"kt">,
                min(max(field<"flux"> / max(field<"energy">, parameter<"tiny">), -widest), widest));
}();

/// u = difference(v): v is u after `Factors` leaky sums over time.
template <int Factors>
inline constexpr Expression difference = power(1 - parameter<"retention"> * shift(T, -1), Factors);

template <int Factors>
inline constexpr Update sum = advance(difference<Factors>, v, u);

template <int Factors>
inline constexpr Update release = assign(u, difference<Factors>(v));

/// The value `steps` steps back along the straight line through the node in the direction k.
///
/// This is where the vector is frozen. With frozen components every step would be the same move
/// in r and theta, and the path a spiral.
constexpr Expression back_along_line(int steps) {
  const Expression &radius = parameter<"radius">, distance = steps * c;
  const Expression aside = distance * kt;
  const Expression foot = sqrt(pow<2>(radius - distance * sqrt(1 - kt * kt)) + aside * aside);
  const Expression sine = aside / foot, angle = sine + pow<3>(sine) / 6;
  return shift(T, -steps) * power(interpolate(Dr, (foot - radius) / steps, {-2, -1, 0}), steps) *
         power(interpolate(Dtheta, -angle / (steps * dtheta), {-1, 0, 1}), steps);
}

/// The product of the factors 1 + damping_j - S, where S is one step back.
template <int Factors>
inline constexpr Update impose = [] {
  const Expression& S = parameter<"S">;
  Expression product = 1, stencil = 0;
  for (int j = 1; j <= Factors; ++j) product *= 1 + make_parameter(numbered("damping", j)) - S;
  for (int m = 0; m <= Factors; ++m)
    stencil += coefficient(product, S, m) * (m == 0 ? 1 : back_along_line(m));
  return advance(stencil, v);
}();

} // namespace farfield::wave::detail::polar
