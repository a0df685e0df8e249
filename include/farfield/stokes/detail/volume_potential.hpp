#pragma once
/// The flow of a force that fills the fluid: ∫U F = Σ w U (F - P) + ∫U P.
///
/// P is the Taylor polynomial of F at the node nearest the target. The sum then has a weak
/// singularity, and the integral is known exactly. With P of degree p the velocity has order p + 3
/// and the pressure p + 2, on the walls as well as between them.

#include <farfield/stokes/detail/moments.hpp>

namespace farfield::stokes::detail {

/// All that the rule needs to know of a point, whatever the force.
template <class Real, int Degree>
struct Target {
  Point<Real> x;
  Index nearest = 0;
  std::array<Moment<Real>, terms_up_to(Degree)> moments;

  Target() = default;
  Target(const Point<Real>& point, const VolumeGrid<Real>& grid, Index node,
         const Monomials<Real>& monomials)
      : x(point), nearest(node) {
    // F - P vanishes at that node only to rounding, which the pressure's 1/r would magnify.
    const Point<Real> offset = x - grid.position[node];
    if (dot(offset, offset) < epsilon<Real>() * grid.weight[node]) x = grid.position[node];
    for (int t = 0; t < terms_up_to(Degree); ++t) moments[t] = monomials[t](x);
  }
};

template <class Real>
class VolumePotential {
public:
  VolumePotential(const VolumeGrid<Real>& grid, Forcing<Real> forcing)
      : nodes_(grid.position),
        weights_(tabulate(grid.size(), [&](Index j) { return Point<Real>{grid.weight[j], 0}; })),
        strengths_(
            tabulate(grid.size(), [&](Index j) { return grid.weight[j] * forcing.values[j]; })),
        polynomials_(std::move(forcing.polynomials)) {}

  /// The forcing must be of degree `Degree` or less.
  template <bool WithStress, int Degree>
  [[nodiscard]] State<Real> at(const Target<Real, Degree>& target) const {
    const Polynomial<Real>& polynomial = polynomials_[target.nearest];
    const Polynomial<Real> real = in_real_variables(polynomial, Degree);
    State<Real> state = stokeslet_sum<WithStress>(target.x, nodes_, Remainder<Degree>{*this, real});
    for (int t = 0; t < terms_up_to(Degree); ++t) {
      const Moment<Real>& moment = target.moments[t];
      state += {polynomial[t] * moment.direct + conj(polynomial[t]) * moment.mirrored,
                polynomial[t] * moment.stress};
    }
    return state;
  }

private:
  using Pack = typename Simd<Real>::Pack;

  /// w (F - P), by blocks.
  template <int Degree>
  struct Remainder {
    const VolumePotential& of;
    const Polynomial<Real>& p;

    [[gnu::always_inline]] Block<Real> operator[](Index b) const {
      const Pack& weight = of.weights_[b].x;
      return {of.strengths_[b].x - weight * horner<Degree, &Point<Real>::x>(p, of.nodes_[b]),
              of.strengths_[b].y - weight * horner<Degree, &Point<Real>::y>(p, of.nodes_[b])};
    }
  };

  /// One component of the terms X^a Y^b with a >= A and b = B, or, if A is 0, with b >= B; divided
  /// by X^A Y^B. The recursion unrolls at every level of optimisation.
  template <int Degree, auto Part, int A = 0, int B = 0>
  [[gnu::always_inline]] static Pack horner(const Polynomial<Real>& p, const Block<Real>& y) {
    Pack sum = p[term(A, B)].*Part - Pack{};
    if constexpr (A + B < Degree) {
      sum += y.x * horner<Degree, Part, A + 1, B>(p, y);
      if constexpr (A == 0) sum += y.y * horner<Degree, Part, 0, B + 1>(p, y);
    }
    return sum;
  }

  PackedPoints<Real> nodes_;
  PackedPoints<Real> weights_;
  PackedPoints<Real> strengths_;
  std::vector<Polynomial<Real>> polynomials_;
};

} // namespace farfield::stokes::detail
