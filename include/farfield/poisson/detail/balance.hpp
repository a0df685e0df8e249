#pragma once
/// Singular problems: the compatibility defect, and the free constant.

#include <farfield/grid/field.hpp>
#include <farfield/poisson/detail/line.hpp>

namespace farfield::poisson::detail {

/// Both are sums under the scheme's own quadrature rule. Any other rule would leave a residual
/// for the pinned node to absorb, as a point source that spoils the order.
///
/// `modes(slot, column, n)` below is the real part of Fourier mode n of one ring of nodes.
template <class Real>
class Balance {
public:
  explicit Balance(const Problem<Real>& problem)
      : angles_(problem.angles()), weights_(problem.rows() + 2, problem.columns()),
        means_(weights_.shape()), ripple_(problem.ring_ripple) {
    const auto along = Line<Real>(problem, 0).quadrature();
    const auto across = problem.axes.size() > 1 ? Line<Real>(problem, 1).quadrature()
                                                : std::vector<Real>(3, Real(1));
    for_each_point(weights_.box(),
                   [&](const auto& at) { weights_[at] = along[at[0]] * across[at[1] + 1]; });
    for_each_point(nodes(), [&](const auto& at) {
      means_[at] = problem.weight(at[0] - 1, at[1]) + problem.ring_mean;
      volume_ += weights_[at] * means_[at] * angles_;
    });
    // A compatible problem has a defect of the size of the truncation error.
    Index coarsest = problem.rows();
    if (problem.axes.size() > 1) coarsest = std::min(coarsest, problem.columns());
    tolerance_ = std::min<Real>(Real(1) / 100 + Real(2) / Real(coarsest * coarsest), Real(1) / 8);
  }

  /// Replaces f by f - defect. `sizes` holds the sum of magnitudes on each ring.
  Report<Real> remove_defect(const auto& modes, const View<const Real, 2>& sizes) const {
    using std::abs;
    Real total = 0, size = 0;
    for_each_point(weights_.box(), [&](const auto& at) {
      total += weights_[at] * modes(at[0], at[1], 0);
      size += abs(weights_[at]) * sizes[at];
    });
    const Real defect = total / volume_, relative = size > 0 ? Real(abs(total) / size) : Real(0);
    for_each_point(nodes(), [&](const auto& at) {
      modes(at[0], at[1], 0) -= defect * means_[at] * angles_;
      if (ripple_ != 0) modes(at[0], at[1], 2) -= defect * ripple_ * angles_ / 2;
    });
    return {true, defect, relative, relative <= tolerance_};
  }

  void remove_mean(const auto& modes) const {
    Real total = 0;
    for_each_point(nodes(), [&](const auto& at) {
      total += weights_[at] * means_[at] * modes(at[0], at[1], 0);
      if (ripple_ != 0) total += weights_[at] * ripple_ * modes(at[0], at[1], 2);
    });
    const Real shift = total / volume_ * angles_;
    for_each_point(nodes(), [&](const auto& at) { modes(at[0], at[1], 0) -= shift; });
  }

private:
  [[nodiscard]] Box<2> nodes() const { return weights_.box().with(0, 1, weights_.extent(0) - 1); }

  Real angles_;
  Field<Real, 2> weights_, means_; ///< of the quadrature, and of w round each ring
  Real ripple_, volume_ = 0, tolerance_;
};

} // namespace farfield::poisson::detail
