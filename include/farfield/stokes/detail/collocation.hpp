#pragma once
/// The boundary integral equation on one set of nodes, factored once.
///
///     A ψ + c + μ_k n = g,    Σψ = total,    Σ n·ψ = 0 on each wall k
///
/// or Aψ + Bλ = g, Bᵀψ = d. A is symmetric, and positive definite but for the normal of each wall,
/// which causes no velocity. Adding n nᵀ mends that and changes nothing, since n·ψ = 0. So
/// Cholesky's method serves, at half the cost of LU, with a small Schur complement for λ.

#include <farfield/stokes/detail/dense.hpp>
#include <farfield/stokes/detail/layer.hpp>

namespace farfield::stokes::detail {

/// What a rule adds to -ln|z_i - z_j| on one wall, by i - j. The diagonal has -ln|z'| for that
/// term.
template <class Real>
std::vector<Real> singular_correction(Quadrature rule, Index count) {
  using std::log, std::sin;
  const Real step = angle_step<Real>(count);
  std::vector<Real> result(count);
  if (rule == Quadrature::sidi_israeli) {
    result[0] = log(Real(count));
    return result;
  }
  // Kress replaces -ln(2 sin(s/2)) = Σ cos(ls)/l by the terms that the nodes can tell apart.
  const auto spectrum = tabulate(count / 2 + 1, [&](Index l) {
    return std::complex<Real>(l == 0 ? Real(0) : Real(Real(count) / Real(2 * l)));
  });
  numeric::RealFft<Real>(count).inverse(spectrum, result);
  for (Index j = 1; j < count; ++j)
    result[j] += log(2 * sin(Real(std::min(j, count - j)) * step / 2));
  return result;
}

template <class Real>
class Collocation {
public:
  Collocation(Contour<Real> nodes, Quadrature rule)
      : contour(std::move(nodes)), factor_(2 * contour.size(), 2 * contour.size()),
        borders_(Matrix<Real>::Zero(2 * contour.size(), 2 + std::ssize(contour.pieces))) {
    fill_stokeslets();
    for (Index k = 0; k < std::ssize(contour.pieces); ++k) fill_own_wall(k, rule);
    definite_ = factor_in_place(factor_);
    if (!definite_) return;
    factor_.template triangularView<Eigen::Lower>().solveInPlace(borders_);
    schur_ = borders_.transpose() * borders_;
    definite_ = factor_in_place(schur_);
  }

  /// False if the nodes are far too few for the gaps between the walls.
  [[nodiscard]] bool definite() const { return definite_; }

  [[nodiscard]] Density<Real> solve(Points<Real> velocity, const Point<Real>& total) const {
    Density<Real> result;
    for (const auto& piece : contour.pieces)
      result.emissions.push_back(
          piece.is_hole
              ? Real(outflow(piece.of(velocity), piece.of(contour.tangent)) / (-2 * pi<Real>()))
              : Real(0));
    for (Index j = 0; j < contour.size(); ++j)
      velocity[j] -= emitted(contour.pieces, result.emissions, contour.position[j]);

    Vector<Real> psi = stacked(velocity);
    factor_.template triangularView<Eigen::Lower>().solveInPlace(psi);
    Vector<Real> lambda = borders_.transpose() * psi;
    lambda[0] -= total.x;
    lambda[1] -= total.y;
    schur_.template triangularView<Eigen::Lower>().solveInPlace(lambda);
    schur_.transpose().template triangularView<Eigen::Upper>().solveInPlace(lambda);
    psi -= borders_ * lambda;
    factor_.transpose().template triangularView<Eigen::Upper>().solveInPlace(psi);

    result.constant = {lambda[0], lambda[1]};
    result.strength = unstacked(psi);
    for (const auto& piece : contour.pieces)
      for (Index j = piece.first; j < piece.end(); ++j)
        result.strength[j] = result.strength[j] / piece.step;
    return result;
  }

  Contour<Real> contour;

private:
  /// The lower triangle is enough, so half of the pages of the matrix are never touched.
  void fill_stokeslets() {
    using S = Simd<Real>;
    using Pack = typename S::Pack;
    const Index n = contour.size();
    const PackedPoints<Real> nodes(contour.position);
    for_each_target<Real>(n, n, [&](Index j) {
      for (Index b = 0; b < nodes.size(); ++b) {
        const auto [x, y, squared] = offsets(contour.position[j], nodes[b]);
        const Pack reciprocal = 1 / squared;
        const Pack xy = x * y * reciprocal;
        const Index first = b * S::lanes;
        const Index end = std::min(first + S::lanes, n);
        for (Index i = first; i < end; ++i) factor_(n + i, j) = S::get(xy, i - first);
        if (end <= j) continue;
        const Pack logarithm = S::logarithm(squared) / 2;
        const Pack xx = x * x * reciprocal - logarithm;
        const Pack yy = y * y * reciprocal - logarithm;
        for (Index i = first; i < end; ++i) {
          factor_(i, j) = S::get(xx, i - first);
          factor_(n + i, n + j) = S::get(yy, i - first);
        }
      }
    });
  }

  void fill_own_wall(Index k, Quadrature rule) {
    using std::log;
    const auto& piece = contour.pieces[k];
    const Index n = contour.size();
    const std::vector<Real> correction = singular_correction<Real>(rule, piece.count);
    auto normal = borders_.col(2 + k);
    for (Index j = piece.first; j < piece.end(); ++j) {
      const Real speed = norm(contour.tangent[j]);
      const Point<Real> t = contour.tangent[j] / speed;
      factor_(j, j) = t.x * t.x - log(speed);
      factor_(n + j, n + j) = t.y * t.y - log(speed);
      factor_(n + j, j) = t.x * t.y;
      borders_(j, 0) = borders_(n + j, 1) = 1;
      normal[j] = t.y;
      normal[n + j] = -t.x;
    }
    for (Index j = piece.first; j < piece.end(); ++j) {
      for (Index i = piece.first; i < piece.end(); ++i)
        factor_(n + i, j) += normal[n + i] * normal[j];
      for (Index i = j; i < piece.end(); ++i) {
        factor_(i, j) += correction[i - j] + normal[i] * normal[j];
        factor_(n + i, n + j) += correction[i - j] + normal[n + i] * normal[n + j];
      }
    }
  }

  Matrix<Real> factor_;  // L, where A = L Lᵀ
  Matrix<Real> borders_; // L⁻¹B
  Matrix<Real> schur_;   // the factor of BᵀA⁻¹B
  bool definite_ = false;
};

} // namespace farfield::stokes::detail
