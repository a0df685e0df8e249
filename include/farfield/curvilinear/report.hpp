#pragma once
/// How a solve starts, and what it tells its caller.

#include <farfield/dsl/error.hpp>
#include <farfield/grid/box.hpp>

#include <optional>

namespace farfield::curvilinear {

/// Whether a solve starts from zero or from what the array of the potential holds.
enum class Start { cold, warm };

template <class Real>
struct Report {
  Index iterations = 0;
  Real residual = 0;                ///< ‖b − Aφ‖₂ / ‖b‖₂, computed afresh from the result.
  Real imbalance = 0;               ///< What was removed from data with no Dirichlet side.
  std::optional<Real> relaxation{}; ///< The factor that SOR used.
};

/// An iteration stopped short of its tolerance.
class ConvergenceError : public NumericalError {
public:
  ConvergenceError(const char* method, Index iterations, double residual, double tolerance)
      : NumericalError(method, " did not converge: the relative residual is ", residual, " after ",
                       iterations, iterations == 1 ? " iteration" : " iterations",
                       ", and the tolerance is ", tolerance),
        iterations_(iterations), residual_(residual) {}

  [[nodiscard]] Index iterations() const { return iterations_; }
  [[nodiscard]] double residual() const { return residual_; }

private:
  Index iterations_;
  double residual_;
};

} // namespace farfield::curvilinear
