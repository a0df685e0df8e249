#pragma once
/// The solutions on which open boundary conditions are measured.

#include <farfield/dsl/functions.hpp>
#include <farfield/dsl/real_number.hpp>
#include <farfield/dsl/symbols.hpp>
#include <farfield/verify/residual.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {
/// A template, so that only a program that asks for it works it out.
template <class>
constexpr Expression plane_wave() {
  const Expression s = make_parameter("s0") + make_parameter("ds");
  return exp(imaginary * (sqrt(1 - s * s) * make_coordinate("n") + s * make_coordinate("tau") -
                          make_coordinate("t")));
}
} // namespace farfield::detail

namespace farfield::verify {

/// f = exp(i (√(1 - s²) n + s τ - t)) with s = sin(angle) + step: waves that miss the direction
/// `degrees` from the normal by the step. c is 1, and (kn, kt), (kn1, kt1), ..., (kn9, kt9) all
/// point in that direction; change `values` to aim them elsewhere.
template <RealNumber Real>
Family<Real> plane_waves(const std::type_identity_t<Real>& degrees) {
  if (!(detail::elementary::abs(degrees) < Real(90)))
    throw InputError("an outgoing wave has an angle between -90 and 90 degrees, not ",
                     static_cast<double>(degrees));
  static constexpr Expression solution = detail::plane_wave<Real>();
  const Real eighth_turn = detail::elementary::atan2(Real(1), Real(1));
  const detail::elementary::Pair<Real> k(degrees * eighth_turn / Real(45), -1);
  Family<Real> family{solution, {}, std::vector<std::string>(1)};
  family.small[0] = "ds";
  const auto set = [&](std::string name, const Real& value) {
    family.values[std::move(name)] = value;
  };
  for (const char* name : {"n", "tau", "t"}) set(name, Real(0));
  set("c", Real(1));
  set("s0", k.odd);
  for (const char* suffix : {"", "1", "2", "3", "4", "5", "6", "7", "8", "9"}) {
    set(detail::concatenate("kn", suffix), k.even);
    set(detail::concatenate("kt", suffix), k.odd);
  }
  return family;
}

} // namespace farfield::verify

FARFIELD_END_SETUP
