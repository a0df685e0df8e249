// A user's program for release 0.1: orders of accuracy.

#include <farfield/dsl.hpp>
#include <farfield/verify.hpp>

#include <doctest/doctest.h>

namespace released_verify {
using namespace farfield;

constexpr auto Dx = derivative<"x">, x = coordinate<"x">, h = parameter<"h">;

TEST_CASE("released: an order in 100 digits") {
  using Real = verify::Digits100;
  const verify::Family<Real> family{.solution = sin(x), .values = {{"x", 1}}, .small = {"h"}};
  const auto study = verify::study(discretise(Dx * Dx, central(Dx, h, 8)) - Dx * Dx, family,
                                   verify::shrinking<Real>(1e-4, 4));
  CHECK(study.shows_order(8));
  CHECK(verify::richardson<double>({2, 1.25}, {2}).value == 1);
}

} // namespace released_verify
