// The examples of docs/verification.md.

#include <farfield/dsl.hpp>
#include <farfield/verify.hpp>

#include <doctest/doctest.h>

namespace verify_manual {
using namespace farfield;

TEST_CASE("the manual's study") {
  using Real = verify::Digits100;
  constexpr auto D = derivative<"x">, x = coordinate<"x">, h = parameter<"h">;
  constexpr auto stencil = discretise(D * D, central(D, h, 8));

  const verify::Family<Real> family{.solution = sin(x), .values = {{"x", 1}}, .small = {"h"}};
  const auto study = verify::study(stencil - D * D, family, verify::shrinking<Real>(1e-4, 4));
  CHECK(study.shows_order(8));
}

} // namespace verify_manual
