#pragma once
/// Taylor polynomials of a force at the nodes of a volume grid.

#include <farfield/stokes/detail/volume_grid.hpp>

namespace farfield::stokes::detail {

inline constexpr int highest_degree = 3;

constexpr int terms_up_to(int degree) { return (degree + 1) * (degree + 2) / 2; }

/// Where the coefficient of y^a conj(y)^b, or of X^a Y^b, is kept: lowest degrees first.
constexpr int term(int a, int b) { return terms_up_to(a + b - 1) + b; }

template <class Real>
using Polynomial = std::array<Point<Real>, terms_up_to(highest_degree)>;

/// Calls `visit(a, b)` in the order of `term`.
template <class Visit>
void for_each_term(int degree, const Visit& visit) {
  for (int d = 0; d <= degree; ++d)
    for (int b = 0; b <= d; ++b) visit(d - b, b);
}

/// Substitutes `first` and `second`, each a constant, a multiple of one new variable and a multiple
/// of the other, for the two variables of a polynomial.
template <class Real>
Polynomial<Real> substituted(const Polynomial<Real>& polynomial, int degree,
                             const std::array<Point<Real>, 3>& first,
                             const std::array<Point<Real>, 3>& second) {
  const auto times = [&](const Polynomial<Real>& p, const std::array<Point<Real>, 3>& factor) {
    Polynomial<Real> product{};
    for_each_term(degree - 1, [&](int a, int b) {
      product[term(a, b)] += p[term(a, b)] * factor[0];
      product[term(a + 1, b)] += p[term(a, b)] * factor[1];
      product[term(a, b + 1)] += p[term(a, b)] * factor[2];
    });
    return product;
  };
  Polynomial<Real> result{};
  for (int b = degree; b >= 0; --b) { // Horner's rule, twice
    Polynomial<Real> row{};
    for (int a = degree - b; a >= 0; --a) {
      row = times(row, first);
      row[0] += polynomial[term(a, b)];
    }
    result = times(result, second);
    for (int t = 0; t < terms_up_to(degree); ++t) result[t] += row[t];
  }
  return result;
}

/// A polynomial in y and conj(y), rewritten in X and Y, where y = X + iY.
template <class Real>
Polynomial<Real> in_real_variables(const Polynomial<Real>& polynomial, int degree) {
  return substituted<Real>(polynomial, degree, {{{}, {1, 0}, {0, 1}}}, {{{}, {1, 0}, {0, -1}}});
}

/// A computed force carries quadrature errors, which its derivatives would magnify near a wall.
enum class Noise { ignored, filtered };

/// A strength per unit area at the nodes, and near each node a polynomial in y and conj(y) that
/// follows it.
template <class Real>
struct Forcing {
  Forcing(const VolumeGrid<Real>& grid, const Points<Real>& strength, int degree,
          Noise noise = Noise::ignored)
      : values(strength), polynomials(strength.size()) {
    std::array<Points<Real>, terms_up_to(highest_degree)> derivatives{
        noise == Noise::filtered ? grid.smoothed(strength) : strength};
    for_each_term(degree - 1, [&](int a, int b) {
      Gradient<Real> gradient = grid.gradient(derivatives[term(a, b)]);
      if (b == 0) derivatives[term(a + 1, b)] = std::move(gradient.plain);
      derivatives[term(a, b + 1)] = std::move(gradient.conjugate);
    });
    derivatives[0] = strength;
    constexpr std::array factorial{1, 1, 2, 6};
    for (Index j = 0; j < grid.size(); ++j) {
      Polynomial<Real> local{};
      for_each_term(degree, [&](int a, int b) {
        local[term(a, b)] = derivatives[term(a, b)][j] / Real(factorial[a] * factorial[b]);
      });
      const Point<Real>& y = grid.position[j];
      polynomials[j] =
          substituted<Real>(local, degree, {{-y, {1, 0}, {}}}, {{-conj(y), {}, {1, 0}}});
    }
  }

  Forcing& operator+=(const Forcing& other) {
    values = added(std::move(values), other.values);
    for (Index j = 0; j < std::ssize(values); ++j)
      for (int t = 0; t < terms_up_to(highest_degree); ++t)
        polynomials[j][t] += other.polynomials[j][t];
    return *this;
  }

  Points<Real> values;
  std::vector<Polynomial<Real>> polynomials;
};

} // namespace farfield::stokes::detail
