#pragma once
/// The exact flow of a polynomial force that fills the fluid.

#include <farfield/stokes/detail/cauchy.hpp>
#include <farfield/stokes/detail/taylor.hpp>

namespace farfield::stokes::detail {

/// The strength c g(y) causes the velocity c direct + conj(c) mirrored, and p - iω = c stress.
template <class Real>
struct Moment {
  Point<Real> direct;
  Point<Real> mirrored;
  Point<Real> stress;
};

/// The moment of g = y^a conj(y)^b, from integrals over the walls alone.
///
/// Let G be the antiderivative of g in conj(y), and r = x - y. Pompeiu's formula gives
///     C[g] = ∫g/r dA = πG(x) + ∮G/r dy/2i,
///     ∫g conj(r)/r dA = conj(x) C[g] - C[conj(y) g],
///     ∫g ln|r|² dA = ∮G ln|r|² dy/2i + conj(C[conj(G)]).
template <class Real>
class MonomialPotential {
public:
  MonomialPotential(const Contour<Real>& contour, int a, int b)
      : a_(a), b_(b), logarithm_(contour, density(contour, 0)),
        integrals_(contour, {density(contour, 0), density(contour, 1), logarithm_.direct,
                             added(density(contour, 2), logarithm_.mirrored)}) {}

  [[nodiscard]] Moment<Real> operator()(const Point<Real>& x) const {
    const auto on_walls = integrals_(x);
    const auto local = antiderivatives(x);
    const Point<Real> cauchy = pi<Real>() * local[0] + on_walls[0];
    const Point<Real> weighted = pi<Real>() * local[1] + on_walls[1];
    const Point<Real> logarithm =
        on_walls[2] + conj(pi<Real>() * local[2] + on_walls[3]) + logarithm_.remainder(x);
    return {(logarithm_.total - logarithm) / Real(2), (x * conj(cauchy) - conj(weighted)) / Real(2),
            Real(2) * cauchy};
  }

private:
  /// Of g, of conj(y) g and of conj(G).
  [[nodiscard]] std::array<Point<Real>, 3> antiderivatives(const Point<Real>& y) const {
    const Point<Real> raised = power(y, a_) * power(conj(y), b_ + 1);
    return {raised / Real(b_ + 1), raised * conj(y) / Real(b_ + 2),
            conj(raised * y) / Real((a_ + 1) * (b_ + 1))};
  }

  [[nodiscard]] Points<Real> density(const Contour<Real>& contour, int which) const {
    return tabulate(contour.size(), [&](Index j) {
      return perpendicular(antiderivatives(contour.position[j])[which] * contour.tangent[j]) /
             Real(-2);
    });
  }

  int a_;
  int b_;
  LogarithmByParts<Real> logarithm_;
  CauchyIntegrals<Real, 4> integrals_;
};

/// For every monomial up to the highest degree, in the order of `term`.
template <class Real>
using Monomials = std::vector<MonomialPotential<Real>>;

template <class Real>
Monomials<Real> monomial_potentials(const Contour<Real>& contour) {
  Monomials<Real> result;
  for_each_term(highest_degree, [&](int a, int b) { result.emplace_back(contour, a, b); });
  return result;
}

} // namespace farfield::stokes::detail
