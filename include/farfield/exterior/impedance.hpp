#pragma once
/// A far-field condition in the form that finite elements can use.
///
/// The tangential form A(L) r u_r + B(L) u = 0 has up to eight derivatives along the circle, and
/// continuous elements can take two. So B/A becomes the continued fraction q0 + 1/(q1 + 1/(q2 +
/// ...)) with each q linear in L, and each level after the first gets an unknown function on the
/// circle.

#include <farfield/exterior/conditions.hpp>

#include <complex>
#include <vector>

FARFIELD_BEGIN_SETUP

namespace farfield::exterior::detail {

/// One level of the fraction: constant + slope L.
template <class Scalar>
struct Level {
  Scalar constant;
  Scalar slope;
};

/// The coefficients of a polynomial in L, lowest first. `number` evaluates each.
template <class Number>
auto coefficients_in_l(const Expression& polynomial, const Number& number) {
  std::vector<decltype(number(polynomial))> result;
  for (int n = 0, top = degree(polynomial, radial::L); n <= top; ++n)
    result.push_back(number(coefficient(polynomial, radial::L, n)));
  return result;
}

/// Euclid's algorithm on B and A.
template <class Number>
auto continued_fraction(const Expression& tangential_form, const Number& number) {
  // Lengths are in units of the outer radius.
  const Expression form = substitute(tangential_form, radial::r, 1);
  auto above = coefficients_in_l(coefficient(form, radial::Dr, 0), number);
  auto below = coefficients_in_l(coefficient(form, radial::Dr, 1), number);
  using Scalar = typename decltype(above)::value_type;
  std::vector<Level<Scalar>> levels;
  while (!below.empty()) {
    if (below.back() == Scalar(0))
      throw NumericalError("the far-field condition degenerates; try another radius or order");
    std::array<Scalar, 2> quotient{};
    while (above.size() >= below.size()) {
      const std::size_t power = above.size() - below.size();
      quotient.at(power) = above.back() / below.back();
      for (std::size_t n = 0; n < below.size(); ++n) above[n + power] -= quotient[power] * below[n];
      above.pop_back();
    }
    levels.push_back({quotient[0], quotient[1]});
    std::swap(above, below);
  }
  return levels;
}

/// No levels stand for u = 0.
template <class Real>
std::vector<Level<Real>> laplace_impedance(int order, int dimension) {
  if (order == 0) return {};
  return continued_fraction(tangential(laplace_condition(order), dimension),
                            [](const Expression& e) { return to_rational(e).as<Real>(); });
}

template <class Real>
std::vector<Level<std::complex<Real>>> helmholtz_impedance(int order, int dimension,
                                                           const Real& k_times_radius) {
  if (order == 0) return {};
  const auto part = [&](const Expression& e, int power_of_i) {
    const Expression in_k = coefficient(e, imaginary, power_of_i);
    Real sum = 0;
    for (int n = degree(in_k, radial::k); n >= 0; --n)
      sum = sum * k_times_radius + to_rational(coefficient(in_k, radial::k, n)).as<Real>();
    return sum;
  };
  return continued_fraction(
      tangential(helmholtz_condition(order, dimension), dimension, radial::k),
      [&](const Expression& e) { return std::complex<Real>(part(e, 0), part(e, 1)); });
}

} // namespace farfield::exterior::detail

FARFIELD_END_SETUP
