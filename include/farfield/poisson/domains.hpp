#pragma once
/// The shipped geometries. Each is its Laplacian, the ranges of its coordinates, and a map.

#include <farfield/poisson/detail/shapes.hpp>

namespace farfield::poisson {

/// Coordinates (r, θ).
template <RealNumber Real = double>
struct Disk {
  Real radius = 1;

  static constexpr std::array shares{Share{"r", detail::polar, 1}};
  [[nodiscard]] std::array<Axis<Real>, 1> axes() const {
    return {{{0, detail::length("radius", radius), ends::pole, ends::wall}}};
  }
  [[nodiscard]] std::array<Real, 2> position(const Real& r, const Real& theta) const {
    return detail::on_circle(r, theta);
  }
};

/// Coordinates (r, θ).
template <RealNumber Real = double>
struct Annulus {
  Real inner = Real(1) / 2, outer = 1;

  static constexpr std::array shares{Share{"r", detail::polar, 1}};
  [[nodiscard]] std::array<Axis<Real>, 1> axes() const {
    detail::require_longer("outer radius", outer, "inner radius", inner);
    return {{{inner, outer, ends::wall, ends::wall}}};
  }
  [[nodiscard]] std::array<Real, 2> position(const Real& r, const Real& theta) const {
    return detail::on_circle(r, theta);
  }
};

/// Semi-axes a along x and b along y. Coordinates (ξ, θ), with x = c cosh ξ cos θ and
/// y = c sinh ξ sin θ if a > b, and that turned a quarter anticlockwise if b > a.
template <RealNumber Real = double>
struct Ellipse {
  Real a = 1, b = Real(1) / 2;

  static constexpr std::array shares{detail::elliptic};
  static constexpr Expression angular_weight = pow<2>(sin(coordinates::theta));
  [[nodiscard]] Real unit() const { return detail::focus(a, b); }
  [[nodiscard]] std::array<Axis<Real>, 1> axes() const {
    if (detail::length("semi-axis a", a) == detail::length("semi-axis b", b))
      throw InputError("an ellipse with both semi-axes ", a, " has no foci: use a disk");
    return {{{0, detail::confocal_extent(a, b), ends::seam, ends::wall}}};
  }
  [[nodiscard]] std::array<Real, 2> position(const Real& xi, const Real& theta) const {
    const auto [major, minor] = detail::on_ellipse(unit(), xi, theta);
    return a > b ? std::array{major, minor} : std::array<Real, 2>{-minor, major};
  }
};

/// The surface. Coordinates (φ, θ): colatitude and longitude.
template <RealNumber Real = double>
struct Sphere {
  Real radius = 1;

  static constexpr std::array shares{Share{"phi", detail::spherical, 1}};
  [[nodiscard]] Real unit() const { return radius; }
  [[nodiscard]] std::array<Axis<Real>, 1> axes() const {
    detail::length("radius", radius);
    return {detail::colatitude<Real>()};
  }
  [[nodiscard]] std::array<Real, 3> position(const Real& phi, const Real& theta) const {
    const auto [z, rho] = detail::on_circle(radius, phi);
    return detail::revolved(rho, z, theta);
  }
};

/// Coordinates (r, z, θ), with 0 <= z <= height. A periodic cylinder has no bottom or top.
template <RealNumber Real = double>
struct Cylinder {
  Real radius = 1, height = 1;
  bool periodic = false;

  static constexpr std::array shares{Share{"r", detail::polar, 1},
                                     Share{"z", pow<2>(coordinates::Dz), 0}};
  [[nodiscard]] std::array<Axis<Real>, 2> axes() const {
    const Closure cap = periodic ? ends::seam : ends::wall;
    return {{{0, detail::length("radius", radius), ends::pole, ends::wall},
             {0, detail::length("height", height), cap, cap}}};
  }
  [[nodiscard]] std::array<Real, 3> position(const Real& r, const Real& z,
                                             const Real& theta) const {
    return detail::revolved(r, z, theta);
  }
};

/// Coordinates (r, φ, θ).
template <RealNumber Real = double>
struct Ball {
  Real radius = 1;

  static constexpr std::array shares{detail::radial, Share{"phi", detail::spherical, 0}};
  [[nodiscard]] std::array<Axis<Real>, 2> axes() const {
    return {{{0, detail::length("radius", radius), ends::centre, ends::wall},
             detail::colatitude<Real>()}};
  }
  [[nodiscard]] std::array<Real, 3> position(const Real& r, const Real& phi,
                                             const Real& theta) const {
    const auto [z, rho] = detail::on_circle(r, phi);
    return detail::revolved(rho, z, theta);
  }
};

/// Long along z. Coordinates (ξ, φ, θ), with ρ = c sinh ξ sin φ and z = c cosh ξ cos φ.
template <RealNumber Real = double>
struct Prolate {
  Real equatorial = Real(1) / 2, polar = 1; ///< the radii

  static constexpr std::array shares{
      detail::prolate, Share{"phi", detail::spherical, pow<2>(sin(coordinates::phi))}};
  [[nodiscard]] Real unit() const { return detail::focus(polar, equatorial); }
  [[nodiscard]] std::array<Axis<Real>, 2> axes() const {
    detail::require_longer("polar radius", polar, "equatorial radius", equatorial);
    return {{{0, detail::confocal_extent(polar, equatorial), ends::pole, ends::wall},
             detail::colatitude<Real>()}};
  }
  [[nodiscard]] std::array<Real, 3> position(const Real& xi, const Real& phi,
                                             const Real& theta) const {
    const auto [z, rho] = detail::on_ellipse(unit(), xi, phi);
    return detail::revolved(rho, z, theta);
  }
};

/// Flat along z. Coordinates (ξ, φ, θ), with ρ = c cosh ξ sin φ and z = c sinh ξ cos φ.
template <RealNumber Real = double>
struct Oblate {
  Real equatorial = 1, polar = Real(1) / 2; ///< the radii

  static constexpr std::array shares{
      detail::oblate, Share{"phi", detail::spherical, pow<2>(cos(coordinates::phi))}};
  [[nodiscard]] Real unit() const { return detail::focus(polar, equatorial); }
  [[nodiscard]] std::array<Axis<Real>, 2> axes() const {
    detail::require_longer("equatorial radius", equatorial, "polar radius", polar);
    return {{{0, detail::confocal_extent(polar, equatorial), ends::seam, ends::wall},
             detail::colatitude<Real>()}};
  }
  [[nodiscard]] std::array<Real, 3> position(const Real& xi, const Real& phi,
                                             const Real& theta) const {
    const auto [rho, z] = detail::on_ellipse<Real>(unit(), xi, detail::pi<Real>() / 2 - phi);
    return detail::revolved(rho, z, theta);
  }
};

} // namespace farfield::poisson
