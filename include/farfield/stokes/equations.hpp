#pragma once
/// The equations and their fundamental solution, in the language.

#include <farfield/dsl.hpp>

namespace farfield::stokes {

/// A velocity and a pressure, as functions of the coordinates "x" and "y".
struct Fields {
  Expression u, v, p;
};

/// Component `axis` ("x" or "y") of -ν∇²u + ∇p, where ν is the parameter "nu".
template <Name axis>
constexpr Expression momentum(const Fields& flow) {
  static_assert(axis == Name("x") || axis == Name("y"), "the axis is \"x\" or \"y\"");
  const Expression laplacian = pow<2>(derivative<"x">) + pow<2>(derivative<"y">);
  return derivative<axis>(flow.p) -
         parameter<"nu"> * laplacian(axis == Name("x") ? flow.u : flow.v);
}

/// Component `axis` of u·∇u.
template <Name axis>
constexpr Expression convection(const Fields& flow) {
  static_assert(axis == Name("x") || axis == Name("y"), "the axis is \"x\" or \"y\"");
  return (flow.u * derivative<"x"> + flow.v * derivative<"y">)(axis == Name("x") ? flow.u : flow.v);
}

constexpr Expression divergence(const Fields& flow) {
  return derivative<"x">(flow.u) + derivative<"y">(flow.v);
}

/// The flow of the force 4π (a, b) at the origin. The factor keeps π out of the exact arithmetic.
constexpr Fields stokeslet(const Expression& a, const Expression& b) {
  const Expression& x = coordinate<"x">;
  const Expression& y = coordinate<"y">;
  const Expression along = (a * x + b * y) / (x * x + y * y);
  const Expression logarithm = log(x * x + y * y) / 2;
  return {(x * along - a * logarithm) / parameter<"nu">,
          (y * along - b * logarithm) / parameter<"nu">, 2 * along};
}

} // namespace farfield::stokes
