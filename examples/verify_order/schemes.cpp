// The orders of the language's own difference formulas.

#include "rows.hpp"

#include <farfield/dsl.hpp>
#include <farfield/verify.hpp>

namespace {
namespace scheme_orders {
using namespace farfield;
using namespace farfield::symbols;

std::vector<verify_order::Row> scheme_rows() {
  using Real = verify::Digits100;
  const Expression x = coordinate<"x">, t = coordinate<"t">, D = derivative<"x">;
  const Expression h = parameter<"h">, dt = parameter<"dt">;
  const verify::Family<Real> wave{exp(sin(x - t)), {{"x", 2}, {"t", 1}}, {"h", "dt", "dx"}};
  const auto steps = verify::shrinking(Real(1) / 10000, 3);

  std::vector<verify_order::Row> rows;
  const auto add = [&](const std::string& name, int order, const Expression& error) {
    rows.push_back({name + ", order " + std::to_string(order), static_cast<double>(order),
                    verify::study(error, wave, steps).observed_order});
  };
  for (const int order : {2, 4, 8})
    add("central second derivative", order, discretise(D * D, central(D, h, order)) - D * D);
  for (const int order : {1, 2, 4})
    add("one-sided first derivative", order, discretise(D, backward(D, h, order)) - D);
  for (const int order : {2, 4}) {
    const Expression flux = D * (1 + x * x) * D;
    add("staggered first derivative", order, discretise(D, staggered(D, h, order)) - D);
    add("average", order, average(D, order) - 1);
    add("flux form", order, discretise(flux, central(D, h, order)) - flux);
  }
  const Expression leapfrog = discretise(T * T - D * D, central(T, dt), central(D, h, 8));
  rows.push_back(
      {"leapfrog in time, order 2", 2, verify::study(leapfrog, wave, steps).observed_order});
  return rows;
}

const verify_order::Section section(10, "Difference formulas", scheme_rows);

} // namespace scheme_orders
} // namespace
