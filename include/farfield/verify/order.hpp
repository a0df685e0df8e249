#pragma once
/// The observed order of a sequence of residuals or errors.

#include <farfield/dsl/error.hpp>
#include <farfield/dsl/real_number.hpp>

#include <cmath>
#include <concepts>
#include <iomanip>
#include <limits>
#include <vector>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {
/// The logarithm of a positive number that may lie outside the range of double.
template <class Real>
double rough_log(const Real& x) {
  using std::frexp;
  int exponent = 0;
  const auto mantissa = static_cast<double>(Real(frexp(x, &exponent)));
  return std::log(mantissa) + exponent * std::log(2.0);
}
} // namespace farfield::detail

namespace farfield::verify {

template <RealNumber Real>
struct Study {
  std::vector<Real> steps;
  std::vector<Real> residuals;
  std::vector<bool> trusted; ///< false where rounding may account for the residual

  /// The least-squares slope of log residual against log step over the trusted points; NaN if
  /// there are fewer than two.
  double observed_order = std::numeric_limits<double>::quiet_NaN();

  /// Rounding has cost the fit some points. If it is all of them, the operator is exact on these
  /// solutions or needs more digits.
  bool spoiled_by_rounding = false;

  [[nodiscard]] bool shows_order(double expected, double tolerance = 0.1) const {
    return std::abs(observed_order - expected) <= tolerance;
  }

  /// The slope between points i - 1 and i.
  [[nodiscard]] double local_order(std::size_t i) const {
    return detail::rough_log<Real>(residuals.at(i) / residuals.at(i - 1)) /
           detail::rough_log<Real>(steps[i] / steps[i - 1]);
  }

  friend std::ostream& operator<<(std::ostream& stream, const Study& study) {
    std::ostringstream out;
    out << std::setw(12) << "step" << std::setw(14) << "residual" << std::setw(10) << "order"
        << '\n';
    for (std::size_t i = 0; i < study.steps.size(); ++i) {
      out << std::scientific << std::setprecision(3) << std::setw(12)
          << static_cast<long double>(study.steps[i]) << std::setw(14)
          << static_cast<long double>(study.residuals[i]) << std::fixed;
      if (!study.trusted[i])
        out << std::setw(10) << "rounding";
      else if (i > 0 && study.trusted[i - 1])
        out << std::setw(10) << study.local_order(i);
      out << '\n';
    }
    if (std::isnan(study.observed_order))
      out << "no order: the residuals are rounding; it is exact, or needs more digits";
    else
      out << "observed order " << study.observed_order
          << (study.spoiled_by_rounding ? ", without the steps that rounding spoils" : "");
    return stream << out.str() << '\n';
  }
};

/// `count` steps from `first` on, each `ratio` times smaller than the one before.
template <RealNumber Real>
std::vector<Real> shrinking(const Real& first, int count, int ratio = 2) {
  std::vector<Real> steps(static_cast<std::size_t>(count > 0 ? count : 0), first);
  for (std::size_t i = 1; i < steps.size(); ++i) steps[i] = steps[i - 1] / Real(ratio);
  return steps;
}

/// Fits the order. `rounding` bounds the rounding error of each residual; a residual is trusted
/// when it is ten times that.
template <RealNumber Real>
Study<Real> fit_order(const std::vector<Real>& steps, const std::vector<Real>& residuals,
                      const std::vector<Real>& rounding) {
  using std::abs;
  if (steps.size() < 2 || residuals.size() != steps.size() || rounding.size() != steps.size())
    throw InputError("an order needs two or more steps and a residual for each, not ", steps.size(),
                     " steps and ", residuals.size(), " residuals");
  Study<Real> study{steps, residuals, std::vector<bool>(steps.size())};
  double count = 0;
  double x = 0, y = 0, xx = 0, xy = 0;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const auto step = static_cast<double>(steps[i]);
    if (!(Real(0) < steps[i])) throw InputError("a step must be positive, not ", step);
    if (i > 0 && steps[i] == steps[i - 1]) throw InputError("the step ", step, " is given twice");
    const Real residual = abs(residuals[i]);
    if (!(residual <= std::numeric_limits<Real>::max()))
      throw NumericalError("the residual at the step ", step, " is not finite");
    const bool trusted = Real(10) * rounding[i] < residual;
    study.residuals[i] = residual;
    study.trusted[i] = trusted;
    study.spoiled_by_rounding = study.spoiled_by_rounding || !trusted;
    if (!trusted) continue;
    const auto log_step = detail::rough_log<Real>(steps[i] / steps[0]);
    const auto log_residual = detail::rough_log(residual);
    count += 1;
    x += log_step;
    y += log_residual;
    xx += log_step * log_step;
    xy += log_step * log_residual;
  }
  if (count >= 2) study.observed_order = (count * xy - x * y) / (count * xx - x * x);
  return study;
}

/// The same for the errors of a quantity of size `scale`, such as a solver's.
template <RealNumber Real>
Study<Real> fit_order(const std::vector<Real>& steps, const std::vector<Real>& errors,
                      const std::type_identity_t<Real>& scale = 1) {
  return fit_order(steps, errors,
                   std::vector<Real>(steps.size(), scale * std::numeric_limits<Real>::epsilon()));
}

} // namespace farfield::verify

FARFIELD_END_SETUP
