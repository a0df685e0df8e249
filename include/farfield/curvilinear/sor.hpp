#pragma once
/// Successive over-relaxation, the method of Khakimzyanov and Chubarova (1997).

#include <farfield/curvilinear/detail/relaxation.hpp>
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
    theory_ = Relaxation<Real>(system);
    relaxation_ = options_.relaxation ? Real(*options_.relaxation) : theory_.best();
  }

  Report<Real> solve(const System<Real>& system, const Vector& b, Vector& x, Vector& r) {
    using std::log, std::sqrt;
    const Index limit =
        options_.max_iterations.value_or(20 * theory_.sweeps(relaxation_, 2 - log(tolerance_)));
    const Stopping<Real> stopping{"SOR", tolerance_, limit, 2 / sqrt(2 - relaxation_)};
    const bool may_diverge = !system.weights.symmetric() && !options_.relaxation;
    Watch watch;
    Report<Real> report = stopping.run(system, b, x, r, [&](const Real&, Index allowed) {
      if (may_diverge && watch.sweeps >= theory_.sweeps(relaxation_, 4))
        review(watch, system.dot(r, r));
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

  /// Without symmetry SOR can diverge short of 2, and for scheme 2 it does so near the optimum. If
  /// the residual has not fallen sevenfold when it should have fiftyfold, the factor is lowered.
  void review(Watch& watch, const Real& square) {
    if (watch.square && !(49 * square < *watch.square))
      relaxation_ = std::max<Real>(1, 2 - (2 - relaxation_) * 3 / 2);
    watch = {0, square};
  }

  Sor options_;
  Real tolerance_;
  Relaxation<Real> theory_;
  Real relaxation_ = 1;
};

} // namespace detail
} // namespace farfield::curvilinear
