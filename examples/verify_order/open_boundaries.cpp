// The rows of the open boundary conditions, and their names.

#include "conditions.hpp"
#include "rows.hpp"

#include <farfield/verify.hpp>
#include <farfield/wave/boundary/detail/one_way_stages.hpp>
#include <farfield/wave/theory/family.hpp>

namespace {
namespace open_boundaries {
using namespace farfield;
using Digits = verify::Digits100;

struct Condition {
  std::string name;
  Expression expression;
  int degrees;       ///< at which it is measured: where it is aimed, or 0 if it cannot be
  int order;         ///< in Δs
  int stencil_order; ///< in h, of the stencil that runs; 0 if none does
};

/// Both are products, so their orders are p times those of one factor. A factor along its
/// characteristic is of second order in h.
void add_products(std::vector<Condition>& all) {
  constexpr int most = 9;
  for (int p = 1; p <= most; ++p)
    all.push_back({"adaptive" + std::to_string(p), power(wave::adaptive_factor(0), p), 30, 2 * p,
                   p <= 4 ? 2 * p : 0});
  Expression higdon = 1;
  for (int p = 1; p <= most; ++p) {
    higdon *= substitute(wave::higdon_operator<1>, parameter<"kn1">,
                         make_parameter(wave::detail::numbered("kn", p)));
    all.push_back({"higdon" + std::to_string(p), higdon, 30, p, p <= 3 ? 2 * p : 0});
  }
}

std::vector<Condition> conditions() {
  std::vector<Condition> all;
  add_products(all);
  all.push_back({"mur", substitute(wave::higdon_operator<1>, parameter<"kn1">, 1), 0, 2, 2});
  all.push_back({"engquist-majda2", wave::engquist_majda2_operator, 0, 4, 2});
  // Three nodes cannot centre Γ² on a slanted characteristic, which costs the stencil an order.
  all.push_back({"zou2", wave::zou_operator, 30, 3, 1});
  return all;
}

double order_in_direction(const Expression& condition, int degrees) {
  return verify::study(condition, verify::plane_waves<Digits>(degrees),
                       verify::shrinking(Digits(1) / 1000, 3))
      .observed_order;
}

/// The stencil works in cells and steps, so a finer grid is a longer wave. Its residual has one
/// more power of h for each derivative of the condition.
double order_in_spacing(const Condition& condition) {
  const Expression &h = parameter<"h">, &c = parameter<"c">;
  auto waves = verify::plane_waves<Digits>(condition.degrees);
  waves.solution = exp(imaginary * h *
                       (parameter<"kn"> * coordinate<"n"> + parameter<"kt"> * coordinate<"tau"> -
                        c * coordinate<"t">));
  waves.small = {"h"};
  waves.values["c"] = Digits(2) / 5;
  for (const char* step : {"dt", "dn", "dtau", "unit_step"}) waves.values[step] = 1;
  Expression stencil = wave::detail::one_way_stencil(condition.expression, 2);
  for (int j = 1; j <= wave::detail::most_factors; ++j)
    stencil = substitute(stencil, make_parameter(wave::detail::numbered("damping", j)), 0);
  return verify::study(stencil / power(h, degree(condition.expression, symbols::T)), waves,
                       verify::shrinking(Digits(1) / 1000, 3))
      .observed_order;
}

std::string label(const Condition& condition, int degrees) {
  return condition.name + " at " + std::to_string(degrees) + " degrees";
}

const verify_order::Section
    continuous(20, "Open boundaries: order in the error of the direction", [] {
      std::vector<verify_order::Row> rows;
      for (const Condition& condition : conditions())
        if (degree(condition.expression, symbols::T) <= 6)
          rows.push_back({label(condition, condition.degrees), static_cast<double>(condition.order),
                          order_in_direction(condition.expression, condition.degrees)});
      rows.push_back({"higdon3 at 0 degrees, where it equals adaptive3", 6,
                      order_in_direction(wave::higdon_operator<3>, 0)});
      rows.push_back({"L1 L2 L3 + (T + N) W at 30 degrees", 6,
                      order_in_direction(wave::optimal_condition(3, symbols::T + symbols::N), 30)});
      return rows;
    });

const verify_order::Section discrete(21, "Open boundaries on the grid, undamped: order in h", [] {
  std::vector<verify_order::Row> rows;
  for (const Condition& condition : conditions())
    if (condition.stencil_order > 0)
      rows.push_back({label(condition, condition.degrees),
                      static_cast<double>(condition.stencil_order), order_in_spacing(condition)});
  return rows;
});

} // namespace open_boundaries
} // namespace

farfield::Expression verify_order::condition_named(const std::string& name) {
  for (const auto& condition : open_boundaries::conditions())
    if (condition.name == name) return condition.expression;
  throw farfield::InputError("no condition is called \"", name,
                             "\"; there are adaptive1 to adaptive9, ",
                             "higdon1 to higdon9, mur, engquist-majda2 and zou2");
}
