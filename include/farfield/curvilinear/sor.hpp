#pragma once
/// Successive over-relaxation, the method of Khakimzyanov and Chubarova (1997).

#include <farfield/curvilinear/detail/cycle.hpp>
#include <farfield/curvilinear/detail/stopping.hpp>

namespace farfield::curvilinear {

namespace detail {
template <class Real>
class SorEngine;
}

/// Sweeps node by node, j fastest. The number of sweeps grows with the side of the grid.
struct Sor {
  std::optional<double> tolerance{};     ///< On the relative residual; ε^(2/3) by default.
  std::optional<Index> max_iterations{}; ///< By default, twenty times what the factor predicts.
  std::optional<double> relaxation{};    ///< Between 0 and 2; estimated by default.

  template <class Real>
  using Engine = detail::SorEngine<Real>;
};

namespace detail {

/// The least eigenvalue, zeros aside, of the matrix divided by its diagonal: one less the spectral
/// radius of Jacobi's method. Inverse iteration finds it with a V-cycle in place of the inverse,
/// whatever the shape of the region, for the price of a few dozen sweeps.
template <class Real>
Real least_eigenvalue(const System<Real>& system) {
  using std::abs, std::sqrt;
  const Box<2>& box = system.unknowns;
  const auto diagonal = [&](const Indices<2>& n) { return system.weights(n[0], n[1], 0, 0); };
  const auto set = [&](const Indices<2>& n) { return colour(n, system.checkerboard); };
  Cycle<Real> cycle;
  cycle.set_up(system);
  Field<Real, 2> x = system.vector(), r = x, correction = x;
  // A slope along each axis and a share of the checkerboard reach every candidate.
  for_each_point(box, [&](const Indices<2>& n) {
    x[n] = Real(1 + set(n)) * (1 + Real(n[0] - box.lower[0]) / box.extent(0) +
                               Real(n[1] - box.lower[1]) / box.extent(1));
  });
  Real eigenvalue = 0;
  for (int step = 0; step < 40; ++step) {
    std::array<Real, 2> moment{}, mass{};
    if (system.singular())
      for_each_point(box, [&](const Indices<2>& n) {
        moment[set(n)] += diagonal(n) * x[n];
        mass[set(n)] += diagonal(n);
      });
    Real weight = 0;
    for_each_point(box, [&](const Indices<2>& n) {
      if (system.singular()) x[n] -= moment[set(n)] / mass[set(n)];
      weight += diagonal(n) * x[n] * x[n];
    });
    for_each_line(box, [&](Index i) { system.multiply(x, r, i); });
    const Real previous = std::exchange(eigenvalue, system.dot(x, r) / weight);
    if (abs(eigenvalue - previous) <= eigenvalue / 500) break;
    for_each_point(box, [&](const Indices<2>& n) { r[n] -= eigenvalue * diagonal(n) * x[n]; });
    cycle.apply(system, r, correction);
    for_each_point(box, [&](const Indices<2>& n) { x[n] -= correction[n]; });
  }
  return eigenvalue;
}

template <class Real>
void sor_sweep(const System<Real>& system, const Real& relaxation, const Field<Real, 2>& b,
               Field<Real, 2>& x, Field<Real, 2>& scratch) {
  for (Index i = system.unknowns.lower[0]; i < system.unknowns.upper[0]; ++i) {
    // The line's residual comes first; then only the change at the node below is missing from it.
    system.multiply(x, scratch, i);
    const Block<Real> own = system.block(i, 0);
    const Real *load = system.line(b, i), *product = system.line(scratch, i);
    Real* value = system.line(x, i);
    Real change = 0;
    for (Index j = 0; j < system.length(); ++j) {
      const Real scale = relaxation / own.level[j];
      change = scale * (load[j] - product[j]) - scale * own.below[j] * change;
      value[j] += change;
    }
  }
}

template <class Real>
class SorEngine {
public:
  using Vector = Field<Real, 2>;

  explicit SorEngine(const Sor& options)
      : options_(options), tolerance_(checked_tolerance<Real>(options.tolerance)) {
    if (options.max_iterations) checked_limit(*options.max_iterations);
    if (options.relaxation && !(*options.relaxation > 0 && *options.relaxation < 2))
      throw InputError("the relaxation factor must lie between 0 and 2, not ", *options.relaxation);
  }

  void set_up(const System<Real>& system) {
    gap_ = std::clamp(least_eigenvalue(system), std::numeric_limits<Real>::epsilon(), Real(1));
    relaxation_ = options_.relaxation ? Real(*options_.relaxation) : optimum();
  }

  Report<Real> solve(const System<Real>& system, const Vector& b, Vector& x, Vector& r) {
    using std::log, std::sqrt;
    const Index limit = options_.max_iterations.value_or(20 * sweeps_for(-log(tolerance_)));
    const Stopping<Real> stopping{"SOR", tolerance_, limit, 2 / sqrt(2 - relaxation_)};
    const bool may_diverge = !system.weights.symmetric() && !options_.relaxation;
    Watch watch;
    Report<Real> report = stopping.run(system, b, x, r, [&](const Real&, Index allowed) {
      if (may_diverge && watch.sweeps >= sweeps_for(4)) review(watch, system.dot(r, r));
      const Index sweeps = std::min<Index>(allowed, 5); // between two tests of the residual
      for (Index s = 0; s < sweeps; ++s) sor_sweep(system, relaxation_, b, x, r);
      watch.sweeps += sweeps;
      return sweeps;
    });
    report.relaxation = relaxation_;
    return report;
  }

private:
  struct Watch {
    Index sweeps = 0;
    std::optional<Real> square{}; ///< Of the residual, that many sweeps ago.
  };

  /// Young's formula is exact for five-point matrices and close for these.
  [[nodiscard]] Real optimum() const {
    using std::sqrt;
    return 2 / (1 + sqrt(gap_ * (2 - gap_)));
  }

  /// About how many sweeps reduce the error by the factor exp(−decay).
  [[nodiscard]] Index sweeps_for(const Real& decay) const {
    const Real slack = 2 - relaxation_;
    const Real rate = relaxation_ >= optimum() ? slack : Real(2 * relaxation_ * gap_ / slack);
    return 10 + static_cast<Index>(std::min<Real>(decay / rate, Real(100000)));
  }

  /// Without symmetry SOR can diverge short of 2, and for scheme 2 it does so near the optimum. If
  /// the residual has not halved while it should have fallen fifty times, the factor is lowered.
  void review(Watch& watch, const Real& square) {
    if (watch.square && !(4 * square < *watch.square))
      relaxation_ = std::max<Real>(1, 2 - (2 - relaxation_) * 3 / 2);
    watch = {0, square};
  }

  Sor options_;
  Real tolerance_;
  Real gap_ = 1, relaxation_ = 1;
};

} // namespace detail
} // namespace farfield::curvilinear
