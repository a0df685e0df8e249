#pragma once
/// The solutions on which open boundary conditions are measured.

#include <farfield/dsl/functions.hpp>
#include <farfield/dsl/real_number.hpp>
#include <farfield/dsl/symbols.hpp>
#include <farfield/verify/residual.hpp>

namespace farfield::verify {

/// f = exp(i (√(1 - s²) n + s τ - t)) with s = sin(angle) + step: waves that miss the direction
/// `degrees` from the normal by the step. c is 1, and (kn, kt), (kn1, kt1), ..., (kn9, kt9) all
/// point in that direction; change `values` to aim them elsewhere.
template <RealNumber Real>
Family<Real> plane_waves(const std::type_identity_t<Real>& degrees) {
  using std::cos, std::sin;
  if (!(degrees > -90 && degrees < 90))
    throw InputError("an outgoing wave has an angle between -90 and 90 degrees, not ",
                     static_cast<double>(degrees));
  const Real angle = degrees * detail::pi<Real>() / 180;
  const Expression s = make_parameter("s0") + make_parameter("ds");
  const Expression phase =
      sqrt(1 - s * s) * make_coordinate("n") + s * make_coordinate("tau") - make_coordinate("t");
  Family<Real> family{exp(imaginary * phase),
                      {{"c", 1}, {"s0", sin(angle)}, {"n", 0}, {"tau", 0}, {"t", 0}},
                      {"ds"}};
  for (const std::string suffix : {"", "1", "2", "3", "4", "5", "6", "7", "8", "9"}) {
    family.values["kn" + suffix] = cos(angle);
    family.values["kt" + suffix] = sin(angle);
  }
  return family;
}

} // namespace farfield::verify
