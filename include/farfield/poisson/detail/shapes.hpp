#pragma once
/// The operators, maps and checks from which the shipped geometries are put together.

#include <farfield/poisson/detail/problem.hpp>
#include <farfield/poisson/domain.hpp>

namespace farfield::poisson::detail {

inline namespace operators {
using namespace coordinates;

inline constexpr Expression polar = Dr * Dr + 1 / r * Dr + 1 / (r * r) * Dtheta * Dtheta;
inline constexpr Expression spherical =
    Dphi * Dphi + cos(phi) / sin(phi) * Dphi + pow<-2>(sin(phi)) * Dtheta * Dtheta;

// clang-format off
inline constexpr Share radial{"r", Dr * r * r * Dr, r * r};
inline constexpr Share elliptic{"xi", Dxi * Dxi + Dtheta * Dtheta, pow<2>(sinh(xi))};
inline constexpr Share prolate{
    "xi", Dxi * Dxi + cosh(xi) / sinh(xi) * Dxi + pow<-2>(sinh(xi)) * Dtheta * Dtheta,
    pow<2>(sinh(xi))};
inline constexpr Share oblate{
    "xi", Dxi * Dxi + sinh(xi) / cosh(xi) * Dxi - pow<-2>(cosh(xi)) * Dtheta * Dtheta,
    pow<2>(sinh(xi))};
// clang-format on
} // namespace operators

template <class Real>
Real length(std::string_view name, const Real& value) {
  if (!(value > 0) || !is_finite(value))
    throw InputError("the ", name, " must be positive and finite, not ", value);
  return value;
}

template <class Real>
void require_longer(std::string_view long_name, const Real& longer, std::string_view short_name,
                    const Real& shorter) {
  if (length(long_name, longer) <= length(short_name, shorter))
    throw InputError("the ", long_name, ", ", longer, ", must exceed the ", short_name, ", ",
                     shorter);
}

template <class Real>
Axis<Real> colatitude() {
  return {0, pi<Real>(), ends::pole, ends::pole};
}

/// The distance from the centre to a focus, for semi-axes in either order.
template <class Real>
Real focus(const Real& a, const Real& b) {
  using std::abs, std::sqrt;
  return sqrt(abs(a - b) * (a + b));
}

/// ξ on the ellipse with these semi-axes.
template <class Real>
Real confocal_extent(const Real& a, const Real& b) {
  using std::asinh;
  return asinh(Real(std::min(a, b) / focus(a, b)));
}

template <class Real>
std::array<Real, 2> on_circle(const Real& radius, const Real& angle) {
  using std::cos, std::sin;
  return {radius * cos(angle), radius * sin(angle)};
}

/// Along the major and the minor axis.
template <class Real>
std::array<Real, 2> on_ellipse(const Real& focus, const Real& extent, const Real& angle) {
  using std::cos, std::cosh, std::sin, std::sinh;
  return {focus * cosh(extent) * cos(angle), focus * sinh(extent) * sin(angle)};
}

template <class Real>
std::array<Real, 3> revolved(const Real& rho, const Real& height, const Real& angle) {
  const auto [x, y] = on_circle(rho, angle);
  return {x, y, height};
}

} // namespace farfield::poisson::detail
