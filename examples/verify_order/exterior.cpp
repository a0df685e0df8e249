/// The residuals of the far-field conditions on exact solutions, in powers of 1/R.

#include "rows.hpp"

#include <farfield/exterior/conditions.hpp>
#include <farfield/verify/precision.hpp>
#include <farfield/verify/residual.hpp>

namespace {
namespace far_field_orders {

using namespace farfield;
using namespace farfield::exterior;
using namespace farfield::exterior::radial;
using Real = verify::Digits100;

constexpr auto mu = coordinate<"mu">; // the cosine of the angle from the x axis
constexpr auto Dmu = derivative<"mu">;

/// The square of the distance from (1, 0). A source there has every mode about the origin.
constexpr auto distance2 = r * r - 2 * r * mu + 1;

double residual_order(const Expression& condition, const Expression& solution) {
  const auto residual = [&](const Real& radius) {
    const verify::Values<Real> at{{"r", radius}, {"mu", Real(3) / 10}, {"k", Real(2)}};
    const auto [re, im] = verify::value_of(condition(solution), at);
    return Real(sqrt(re * re + im * im));
  };
  const std::vector<Real> steps = verify::shrinking(Real(Real(1) / 4096), 2);
  return verify::fit_order<Real>(steps, {residual(1 / steps[0]), residual(1 / steps[1])})
      .observed_order;
}

/// The condition as Dr + ..., in its tangential form with L written out.
Expression laplace(int order, int dimension) {
  const Expression angular = (mu * mu - 1) * Dmu * Dmu + (dimension - 1) * mu * Dmu;
  return 1 / r * substitute(tangential(laplace_condition(order), dimension), L, angular);
}

/// Not a solution, but it has every term of an outgoing wave's expansion in the plane.
constexpr auto cylindrical_wave = exp(imaginary * k * r) / sqrt(r - 1);

std::vector<verify_order::Row> rows() {
  std::vector<verify_order::Row> table;
  const auto add = [&](const std::string& name, const auto& expected, const auto& condition,
                       const Expression& solution) {
    for (int m = 1; m <= max_order; ++m)
      table.push_back({name + ", order " + std::to_string(m), expected(m),
                       residual_order(condition(m), solution)});
  };
  const auto laplace_order = [](int m) { return m + 2.0; };
  add("Laplace 2D", laplace_order, [](int m) { return laplace(m, 2); }, (r * mu - 1) / distance2);
  add("Laplace 3D", laplace_order, [](int m) { return laplace(m, 3); }, 1 / sqrt(distance2));
  add(
      "Helmholtz 2D", [](int m) { return 2 * m + 0.5; },
      [](int m) { return power(r, -m) * helmholtz_condition(m, 2); }, cylindrical_wave);
  add(
      "Helmholtz 3D", [](int m) { return 2 * m + 1.0; },
      [](int m) { return power(r, -m) * helmholtz_condition(m, 3); },
      exp(imaginary * k * sqrt(distance2)) / sqrt(distance2));
  return table;
}

const verify_order::Section section(30, "Far-field conditions: residual in powers of 1/R", rows);

} // namespace far_field_orders
} // namespace
