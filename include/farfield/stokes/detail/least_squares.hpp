#pragma once
/// Residual minimisation over a growing subspace: the core of both GMRES and Anderson's method.

#include <farfield/stokes/detail/complex.hpp>

namespace farfield::stokes::detail {

template <class Real>
Real inner_product(const Points<Real>& a, const Points<Real>& b) {
  Real sum = 0;
  for (Index j = 0; j < std::ssize(a); ++j) sum += dot(a[j], b[j]);
  return sum;
}

template <class Real>
Real length(const Points<Real>& a) {
  using std::sqrt;
  return sqrt(inner_product(a, a));
}

/// Steps, each with the amount by which it lowers the residual. These effects are kept orthonormal.
template <class Real>
class Subspace {
public:
  /// False if the effect is nothing new.
  bool add(Points<Real> step, Points<Real> effect) {
    using std::sqrt;
    const Real before = length(effect);
    for (Index k = 0; k < size(); ++k) {
      const Real overlap = inner_product(effect, effects_[k]);
      effect = added(std::move(effect), effects_[k], -overlap);
      step = added(std::move(step), steps_[k], -overlap);
    }
    const Real after = length(effect);
    if (!(after > sqrt(epsilon<Real>()) * before)) return false;
    steps_.push_back(added(Points<Real>(step.size()), step, 1 / after));
    effects_.push_back(added(Points<Real>(effect.size()), effect, 1 / after));
    return true;
  }

  /// Moves x by the steps from `first` on, so as to leave the least residual.
  void minimise(Points<Real>& x, Points<Real>& residual, Index first = 0) const {
    for (Index k = first; k < size(); ++k) {
      const Real amount = inner_product(residual, effects_[k]);
      x = added(std::move(x), steps_[k], amount);
      residual = added(std::move(residual), effects_[k], -amount);
    }
  }

  [[nodiscard]] Index size() const { return std::ssize(steps_); }
  [[nodiscard]] const Points<Real>& last_effect() const { return effects_.back(); }

private:
  std::vector<Points<Real>> steps_;
  std::vector<Points<Real>> effects_;
};

/// Lowers |b - Ax| by the factor `reduction`, or as far as `limit` products allow. This is GMRES
/// with the images kept orthonormal, in place of a Hessenberg matrix.
template <class Real, class Apply>
Points<Real> gmres(const Apply& apply, Points<Real> residual, const Real& reduction, Index limit) {
  const Real goal = reduction * length(residual);
  Points<Real> x(residual.size());
  Subspace<Real> krylov;
  for (bool stagnant = false; krylov.size() < limit && length(residual) > goal;) {
    // The residual is the better-conditioned direction, unless it has hardly changed.
    const Points<Real> direction = stagnant ? krylov.last_effect() : residual;
    if (!krylov.add(direction, apply(direction))) break;
    const Real before = length(residual);
    krylov.minimise(x, residual, krylov.size() - 1);
    stagnant = 100 * length(residual) > 99 * before;
  }
  return x;
}

} // namespace farfield::stokes::detail
