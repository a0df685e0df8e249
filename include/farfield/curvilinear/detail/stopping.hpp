#pragma once
/// When an iteration is done, and when it has failed.

#include <farfield/curvilinear/detail/arrays.hpp>
#include <farfield/curvilinear/detail/system.hpp>
#include <farfield/curvilinear/report.hpp>

namespace farfield::curvilinear::detail {

/// The tolerance asked for, or ε^(2/3): 4e-11 in double.
template <class Real>
Real checked_tolerance(const std::optional<double>& tolerance) {
  using std::pow;
  const Real epsilon = std::numeric_limits<Real>::epsilon();
  if (!tolerance) return pow(epsilon, Real(Real(2) / 3));
  if (Real(*tolerance) >= epsilon && *tolerance < 1) return Real(*tolerance);
  throw InputError("the tolerance must be at least ", epsilon, " and less than 1, not ",
                   *tolerance);
}

inline Index checked_limit(Index iterations) {
  if (iterations < 1)
    throw InputError("the limit on iterations must be positive, not ", iterations);
  return iterations;
}

template <class Real>
struct Stopping {
  const char* method;
  Real tolerance;
  Index limit;
  Real noise = 1; ///< How much the method amplifies rounding errors.

  /// Calls `improve(target, allowed)` until the true residual meets the tolerance or is no more
  /// than rounding leaves. `improve` finds b − Ax in `r`, may take `allowed` iterations to bring
  /// its norm to `target`, and returns how many it took.
  template <class Improve>
  Report<Real> run(const System<Real>& system, const Field<Real, 2>& b, Field<Real, 2>& x,
                   Field<Real, 2>& r, const Improve& improve) const {
    using std::sqrt;
    const Real size = sqrt(system.dot(b, b)), target = tolerance * size;
    if (size == 0) {
      x.fill(0);
      return {};
    }
    for (Index done = 0;; done += improve(target, limit - done)) {
      const Real residual = system.residual(b, x, r);
      const bool finite = detail::is_finite(residual);
      if (residual <= target ||
          (done > 0 && residual < size && residual <= noise * system.rounding_level(x)))
        return {done, residual / size};
      if (!finite || done >= limit)
        throw ConvergenceError(method, done, static_cast<double>(Real(residual / size)),
                               static_cast<double>(tolerance));
    }
  }
};

} // namespace farfield::curvilinear::detail
