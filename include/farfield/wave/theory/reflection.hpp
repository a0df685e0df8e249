#pragma once
/// How much of a plane wave a condition reflects, in the continuum and on the grid.

#include <farfield/dsl/real_number.hpp>
#include <farfield/verify/residual.hpp>
#include <farfield/wave/boundary/detail/one_way_stages.hpp>
#include <farfield/wave/boundary/one_way_options.hpp>

namespace farfield::wave {

namespace detail {

/// exp(i (κ (±cos θ n + sin θ τ) - ω t)).
constexpr Expression plane_wave(int outwards) {
  const Expression& theta = parameter<"theta">;
  return exp(imaginary * (parameter<"kappa"> *
                          (outwards * cos(theta) * coordinate<"n"> +
                           sin(theta) * coordinate<"tau">)-parameter<"omega"> *
                          coordinate<"t">));
}

/// Sets the angle, the origin, and the directions that the caller has left out to the normal.
template <class Real>
verify::Values<Real> incidence(const Real& degrees, verify::Values<Real> values) {
  if (!(degrees >= -90 && degrees <= 90))
    throw InputError("an angle of incidence lies between -90 and 90 degrees, not ", degrees);
  values["theta"] = degrees * farfield::detail::pi<Real>() / 180;
  for (const char* name : {"n", "tau", "t"}) values[name] = 0;
  for (int j = 0; j <= 9; ++j) {
    values.try_emplace(numbered("kn", j).text, 1);
    values.try_emplace(numbered("kt", j).text, 0);
  }
  return values;
}

/// |B incident| / |B reflected|: the amplitude at which the two satisfy the condition together.
template <class Real>
Real amplitude_ratio(const Expression& condition, const verify::Values<Real>& values) {
  const auto size = [&](int outwards) -> Real {
    using std::sqrt;
    const auto [re, im] = verify::value_of(condition(plane_wave(outwards)), values);
    return sqrt(re * re + im * im);
  };
  return size(1) / size(-1);
}

} // namespace detail

/// |R| for a wave that meets the boundary `degrees` from its normal. `values` holds the
/// condition's parameters; unless it says otherwise, c and "omega" are 1 and directions are normal.
template <RealNumber Real>
Real reflection(const Expression& condition, const Real& degrees,
                verify::Values<Real> values = {}) {
  values.try_emplace("c", 1);
  values.try_emplace("omega", 1);
  values["kappa"] = values["omega"] / values["c"];
  return detail::amplitude_ratio(condition, detail::incidence(degrees, std::move(values)));
}

template <RealNumber Real>
struct Sampling {
  Real points_per_wavelength = 20;
  Real courant = Real(1) / 2; ///< c Δt / h
  int space_order = 2;
  /// As in OneWayOptions, for a run whose dominant frequency is this wave's.
  decltype(OneWayOptions::damping) damping = OneWayOptions{}.damping;
};

/// The same for the stencil that OneWay<condition> imposes, on the waves of the interior scheme.
///
/// Above order 2 the boundary also excites modes that die within a few cells. Their roots are real
/// or conjugate pairs, so they change the phase of R but not its size.
template <RealNumber Real>
Real discrete_reflection(const Expression& condition, const Real& degrees,
                         const Sampling<Real>& sampling, verify::Values<Real> values = {}) {
  using namespace symbols;
  using std::asin, std::sqrt;
  if (!(sampling.points_per_wavelength > 2) || !(sampling.courant > 0))
    throw InputError("a wave on a grid needs over 2 points per wavelength and a positive Courant ",
                     "number, not ", sampling.points_per_wavelength, " and ", sampling.courant);
  const Real turn = 2 * farfield::detail::pi<Real>();
  values = detail::incidence(degrees, std::move(values));
  for (const Name step : {"dt", "dn", "dtau", "unit_step"}) values[step.text] = 1;
  values["c"] = sampling.courant;
  values["kappa"] = turn / sampling.points_per_wavelength;
  values["omega"] = 0;

  // The leapfrog scheme has 4 sin²(ω / 2) = -ν² ∇².
  const Expression laplacian =
      detail::centred(N, 2, sampling.space_order) + detail::centred(Gamma, 2, sampling.space_order);
  const Real sine =
      sampling.courant * sqrt(-verify::value_of(laplacian(detail::plane_wave(1)), values).re) / 2;
  if (!(sine <= 1))
    throw InputError("this wave is unstable at the Courant number ", sampling.courant);
  values["omega"] = 2 * asin(sine);
  for (int j = 0; const double damping : sampling.damping)
    values[detail::numbered("damping", ++j).text] = Real(damping) * values["omega"] / turn;
  return detail::amplitude_ratio(detail::one_way_stencil(condition, 2), values);
}

} // namespace farfield::wave
