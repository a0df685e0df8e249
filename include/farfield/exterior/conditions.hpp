#pragma once
/// Far-field conditions for the Laplace and Helmholtz equations, derived in the language.

#include <farfield/dsl/algebra.hpp>
#include <farfield/dsl/functions.hpp>
#include <farfield/dsl/substitute.hpp>
#include <farfield/dsl/symbols.hpp>

#include <array>
#include <initializer_list>
#include <utility>

FARFIELD_BEGIN_SETUP

namespace farfield::exterior {

/// The symbols in which the conditions are written.
namespace radial {
inline constexpr Expression r = coordinate<"r">;
inline constexpr Expression Dr = derivative<"r">;
/// Minus the Laplacian of the unit circle or sphere. It commutes with r and Dr, as a parameter
/// does.
inline constexpr Expression L = parameter<"L">;
/// The wavenumber. Time enters as exp(-i omega t), so exp(i k r) is outgoing.
inline constexpr Expression k = parameter<"k">;
} // namespace radial

inline constexpr int max_order = 8;

namespace detail {

constexpr void check_order(int order, int lowest = 0) {
  if (order < lowest || order > max_order)
    farfield::detail::refuse("the order of a far-field condition must be from ", lowest, " to ",
                             max_order, ", not ", order);
}

constexpr void check_dimension(int dimension) {
  if (dimension != 2 && dimension != 3)
    farfield::detail::refuse("the dimension must be 2 or 3, not ", dimension);
}

/// The powers of r in the first `count` terms of an expansion.
struct Powers {
  std::size_t count = 0;
  std::array<Rational, max_order> of{};
};

/// r^-first, r^-(first + 1), ...
constexpr Powers falling_from(const Rational& first, int order) {
  check_order(order);
  Powers powers{static_cast<std::size_t>(order)};
  for (std::size_t j = 0; j < powers.count; ++j) powers.of[j] = -first - j;
  return powers;
}

/// Huang and Wang's elimination. If u is the sum of m terms f_j r^p_j, then u and its first m
/// derivatives are m + 1 linear forms in the m unknowns f_j. Eliminating those leaves one relation,
/// the sum of c_n r^n d^n u = 0 with c_m = 1, where d stands for the radial derivative.
constexpr Expression eliminate(const Powers& powers, const Expression& d) {
  const std::size_t m = powers.count;
  // Row j: the factor that r^n d^n puts on term j, for each n.
  std::array<std::array<Rational, max_order + 1>, max_order> rows{};
  for (std::size_t j = 0; j < m; ++j) {
    rows[j][0] = 1;
    for (std::size_t n = 0; n < m; ++n) rows[j][n + 1] = rows[j][n] * (powers.of[j] - n);
  }
  // Every leading minor is a Vandermonde determinant, so only a repeated power gives a zero pivot.
  for (std::size_t j = 0; j < m; ++j) {
    if (rows[j][j].is_zero())
      farfield::detail::refuse("decay term ", j + 1, " has the same power of r as an earlier one");
    for (std::size_t other = 0; other < m; ++other) {
      if (other == j) continue;
      const Rational factor = rows[other][j] / rows[j][j];
      for (std::size_t n = j; n <= m; ++n) rows[other][n] -= factor * rows[j][n];
    }
  }
  const auto term = [&](std::size_t n) {
    return power(radial::r, static_cast<int>(n)) * power(d, static_cast<int>(n));
  };
  Expression relation = term(m);
  for (std::size_t n = m; n-- > 0;) relation += Expression(-rows[n][m] / rows[n][n]) * term(n);
  return relation;
}

} // namespace detail

/// The operator r^m Dr^m + ... that annihilates the given m powers of r, such as 1 / r, 1 / sqrt(r)
/// or a constant.
constexpr Expression eliminate(std::initializer_list<Expression> terms) {
  detail::check_order(static_cast<int>(terms.size()));
  detail::Powers powers;
  for (const Expression& term : terms)
    powers.of[powers.count++] = to_rational(radial::r * radial::Dr(term) / term);
  return detail::eliminate(powers, radial::Dr);
}

/// Annihilates 1/r to 1/r^order, in two dimensions or three. Order 0 is the condition u = 0.
constexpr Expression laplace_condition(int order) {
  return detail::eliminate(detail::falling_from(1, order), radial::Dr);
}

/// Annihilates the first terms of an outgoing wave: exp(ikr) times 1/r, 1/r^2, ... in three
/// dimensions, and times r^(-1/2), r^(-3/2), ... in two.
constexpr Expression helmholtz_condition(int order, int dimension) {
  detail::check_dimension(dimension);
  // Dr - ik passes over exp(ikr) and differentiates what is left.
  return detail::eliminate(detail::falling_from({dimension - 1, 2}, order),
                           radial::Dr - imaginary * radial::k);
}

/// The product of Bayliss, Gunzburger and Turkel (1982): Dr - ik + (2j - 1)/r for j = 1 to `order`
/// in three dimensions, and Dr - ik + (2j - 3/2)/r in two. The factor j = 1 acts first. With the
/// wavenumber 0 and dimension 3 it serves Laplace's equation in either dimension.
constexpr Expression bayliss_gunzburger_turkel(int order, int dimension = 3,
                                               const Expression& wavenumber = 0) {
  detail::check_order(order);
  detail::check_dimension(dimension);
  Expression product = 1;
  for (int j = 1; j <= order; ++j) {
    const Expression shift = Rational(4 * j + dimension - 5, 2);
    product = (radial::Dr - imaginary * wavenumber + shift / radial::r) * product;
  }
  return product;
}

/// r^2 times the Laplacian plus the square of the wavenumber.
constexpr Expression polar_equation(int dimension, const Expression& wavenumber = 0) {
  using radial::r, radial::Dr, radial::L;
  detail::check_dimension(dimension);
  return r * r * Dr * Dr + (dimension - 1) * r * Dr - L + pow<2>(wavenumber * r);
}

/// The condition as A(L) r Dr + B(L), equal to it on solutions of the equation.
constexpr Expression tangential(const Expression& condition, int dimension,
                                const Expression& wavenumber = 0) {
  return reduce(condition, polar_equation(dimension, wavenumber), radial::Dr);
}

} // namespace farfield::exterior

FARFIELD_END_SETUP
