#pragma once
/// The Stokes flow that a density on the walls causes.

#include <farfield/stokes/detail/cauchy.hpp>

namespace farfield::stokes::detail {

/// The unknowns of the boundary integral equation.
template <class Real>
struct Density {
  Points<Real> strength;       ///< Per unit of the parameter, at the nodes of a contour.
  Point<Real> constant;        ///< A uniform velocity.
  std::vector<Real> emissions; ///< The flux out of each wall's anchor, over 2π; 0 unless a hole.

  void add(const Density& other, const Real& weight) {
    strength = added(std::move(strength), other.strength, weight);
    constant += weight * other.constant;
    for (Index k = 0; k < std::ssize(emissions); ++k) emissions[k] += weight * other.emissions[k];
  }
};

/// The potential flow out of the holes. A single layer alone carries no flux through a closed
/// curve.
template <class Real>
Point<Real> emitted(const std::vector<typename Contour<Real>::Piece>& pieces,
                    const std::vector<Real>& emissions, const Point<Real>& x) {
  Point<Real> sum{};
  for (Index k = 0; k < std::ssize(pieces); ++k)
    if (pieces[k].is_hole) sum += emissions[k] * conj(inverse(x - pieces[k].anchor));
  return sum;
}

/// In complex form 2u = ∫σ - ∫σ ln|r|² + conj(∫σ conj(r)/r): three Cauchy integrals.
template <class Real>
class Layer {
public:
  Layer(const Contour<Real>& contour, const Density<Real>& density)
      : pieces_(contour.pieces), emissions_(density.emissions),
        logarithm_(contour, density.strength), uniform_(density.constant),
        integrals_(contour,
                   {density.strength, logarithm_.direct, tabulate(contour.size(), [&](Index j) {
                      return logarithm_.mirrored[j] +
                             conj(contour.position[j]) * density.strength[j];
                    })}) {}

  [[nodiscard]] State<Real> operator()(const Point<Real>& x) const {
    return state(x, integrals_(x));
  }

  [[nodiscard]] std::vector<State<Real>> operator()(const Points<Real>& targets) const {
    std::vector<State<Real>> result(targets.size());
    for_each_target<Real>(std::ssize(targets), pieces_.back().end(),
                          [&](Index i) { result[i] = (*this)(targets[i]); });
    return result;
  }

  /// At the nodes of the contour that the layer was made on.
  [[nodiscard]] std::vector<State<Real>> on_wall(const Contour<Real>& contour) const {
    return tabulate(contour.size(),
                    [&](Index j) { return state(contour.position[j], integrals_.on_wall(j)); });
  }

  [[nodiscard]] const Point<Real>& uniform() const { return uniform_; }

private:
  [[nodiscard]] State<Real> state(const Point<Real>& x,
                                  const std::array<Point<Real>, 3>& values) const {
    const auto& [cauchy, direct, mirrored] = values;
    const Point<Real> twice =
        logarithm_.total + x * conj(cauchy) - direct - conj(mirrored) - logarithm_.remainder(x);
    return {twice / Real(2) + uniform_ + emitted(pieces_, emissions_, x), Real(2) * cauchy};
  }

  std::vector<typename Contour<Real>::Piece> pieces_;
  std::vector<Real> emissions_;
  LogarithmByParts<Real> logarithm_;
  Point<Real> uniform_;
  CauchyIntegrals<Real, 3> integrals_;
};

} // namespace farfield::stokes::detail
