#pragma once
/// Quadrature nodes in the fluid, with spectral differentiation and interpolation on them.

#include <farfield/numeric/gauss.hpp>
#include <farfield/stokes/detail/chart.hpp>

namespace farfield::stokes::detail {

/// Wirtinger's derivatives, (∂x - i ∂y)/2 and (∂x + i ∂y)/2, of a complex function.
template <class Real>
struct Gradient {
  Points<Real> plain;
  Points<Real> conjugate;
};

/// Gauss points in ρ (the rings) times equal steps in s (the spokes), stored ring after ring.
template <class Real>
class VolumeGrid {
public:
  /// About 4 resolution² nodes. A `staggered` grid has no node in common with the plain one.
  VolumeGrid(const Chart<Real>& chart, Index resolution, bool staggered = false) {
    using std::sqrt;
    const auto stretch = static_cast<double>(sqrt(chart.aspect() / 4));
    rings_ = std::max<Index>(std::lround(static_cast<double>(resolution) / stretch), 4) +
             (staggered ? 1 : 0);
    spokes_ = 8 * std::max<Index>(std::lround(static_cast<double>(resolution) * stretch / 2), 2);
    radial_ = numeric::gauss_legendre<Real>(static_cast<int>(rings_), 0, 1);
    const Real step = angle_step<Real>(spokes_);
    offset_ = staggered ? Real(step / 2) : Real(0);

    const Periodic<Real> inner = chart.inner.advanced(offset_);
    const Periodic<Real> outer = chart.outer.advanced(offset_);
    const Points<Real> start = inner.sample(spokes_);
    const Points<Real> start_slope = inner.derivative().sample(spokes_);
    const Points<Real> end_slope = outer.derivative().sample(spokes_);
    spoke_ = added(outer.sample(spokes_), start, -1);
    for (Index i = 0; i < rings_; ++i) {
      const Real& rho = radial_.nodes[i];
      barycentric_.push_back((i % 2 == 0 ? 1 : -1) * sqrt(rho * (1 - rho) * radial_.weights[i]));
      for (Index j = 0; j < spokes_; ++j) {
        position.push_back(start[j] + rho * spoke_[j]);
        tangent_.push_back(start_slope[j] + rho * (end_slope[j] - start_slope[j]));
        weight.push_back(radial_.weights[i] * step * cross(spoke_[j], tangent_.back()));
      }
    }
  }

  [[nodiscard]] Index size() const { return rings_ * spokes_; }
  [[nodiscard]] Index spokes() const { return spokes_; }

  [[nodiscard]] Gradient<Real> gradient(const Points<Real>& values) const {
    Gradient<Real> result;
    for (Index i = 0; i < rings_; ++i) {
      const Points<Real> by_s = ring(values, i).derivative().sample(spokes_);
      const Points<Real> by_rho = combine_rings(values, slope_weights(i));
      for (Index j = 0; j < spokes_; ++j) {
        const Point<Real>& tangent = tangent_[i * spokes_ + j];
        const Point<Real> scale{0, 1 / (2 * cross(spoke_[j], tangent))};
        result.plain.push_back(scale * (by_rho[j] * conj(tangent) - by_s[j] * conj(spoke_[j])));
        result.conjugate.push_back(scale * (by_s[j] * spoke_[j] - by_rho[j] * tangent));
      }
    }
    return result;
  }

  /// Damps the upper half of the Legendre and Fourier spectra, where quadrature errors live.
  [[nodiscard]] Points<Real> smoothed(const Points<Real>& values) const {
    using std::exp, std::pow;
    const auto gain = [](const Real& height) -> Real { return exp(-16 * pow(height, 8)); };
    Points<Real> result(values.size());
    std::vector<Real> lower(rings_);
    std::vector<Real> legendre(rings_, Real(1));
    for (Index l = 0; l < rings_; ++l) {
      const Real factor = Real(2 * l + 1) * gain(Real(l) / Real(rings_));
      const Points<Real> mode =
          Periodic<Real>(combine_rings(values, tabulate(rings_,
                                                        [&](Index i) -> Real {
                                                          return factor * radial_.weights[i] *
                                                                 legendre[i];
                                                        })))
              .filtered(gain)
              .sample(spokes_);
      for (Index i = 0; i < rings_; ++i) {
        for (Index j = 0; j < spokes_; ++j) result[i * spokes_ + j] += legendre[i] * mode[j];
        Real next =
            (Real(2 * l + 1) * (2 * radial_.nodes[i] - 1) * legendre[i] - Real(l) * lower[i]) /
            Real(l + 1);
        lower[i] = std::exchange(legendre[i], std::move(next));
      }
    }
    return result;
  }

  /// The values on another grid of the same chart.
  [[nodiscard]] Points<Real> interpolate(const Points<Real>& values, const VolumeGrid& onto) const {
    Points<Real> result;
    for (const Real& rho : onto.radial_.nodes) {
      const Periodic<Real> series(combine_rings(values, value_weights(rho)));
      append(result, series.advanced(onto.offset_ - offset_).sample(onto.spokes_));
    }
    return result;
  }

  Points<Real> position;
  std::vector<Real> weight;

private:
  [[nodiscard]] Periodic<Real> ring(const Points<Real>& values, Index i) const {
    return Periodic<Real>(tabulate(spokes_, [&](Index j) { return values[i * spokes_ + j]; }));
  }

  [[nodiscard]] Points<Real> combine_rings(const Points<Real>& values,
                                           const std::vector<Real>& weights) const {
    Points<Real> sum(spokes_);
    for (Index i = 0; i < rings_; ++i)
      for (Index j = 0; j < spokes_; ++j) sum[j] += weights[i] * values[i * spokes_ + j];
    return sum;
  }

  /// Lagrange's polynomials at ρ.
  [[nodiscard]] std::vector<Real> value_weights(const Real& rho) const {
    std::vector<Real> weights(rings_);
    Real sum = 0;
    for (Index k = 0; k < rings_; ++k) {
      const Real gap = rho - radial_.nodes[k];
      weights[k] = barycentric_[k] / (gap == 0 ? Real(epsilon<Real>() * epsilon<Real>()) : gap);
      sum += weights[k];
    }
    for (Real& value : weights) value /= sum;
    return weights;
  }

  /// Their derivatives at ring i.
  [[nodiscard]] std::vector<Real> slope_weights(Index i) const {
    std::vector<Real> weights(rings_);
    for (Index k = 0; k < rings_; ++k) {
      if (k == i) continue;
      weights[k] = barycentric_[k] / (barycentric_[i] * (radial_.nodes[i] - radial_.nodes[k]));
      weights[i] -= weights[k];
    }
    return weights;
  }

  Index rings_;
  Index spokes_;
  Real offset_; // of the first spoke in s
  numeric::QuadratureRule<Real> radial_;
  std::vector<Real> barycentric_;
  Points<Real> spoke_;   // ∂y/∂ρ, by spoke
  Points<Real> tangent_; // ∂y/∂s, by node
};

} // namespace farfield::stokes::detail
