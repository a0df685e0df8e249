// The library's own elementary functions, against Boost's.

#include <farfield/dsl.hpp>
#include <farfield/verify.hpp>

#include <doctest/doctest.h>

TEST_CASE("functions are evaluated to nearly all of 100 digits") {
  using namespace farfield;
  using Real = verify::Digits100;
  constexpr auto x = coordinate<"x">;
  for (const double number : {1e-30, 0.001, 0.7, 1.0, 3.0, 41.5}) {
    CAPTURE(number);
    const Real at = number;
    const auto agrees = [&](const Expression& function, const Real& expected) {
      return abs(verify::value_of<Real>(function, {{"x", at}}).re - expected) <=
             1e-95 * abs(expected);
    };
    CHECK(agrees(sqrt(x), sqrt(at)));
    CHECK(agrees(exp(-x), exp(-at)));
    CHECK(agrees(log(x), log(at)));
    CHECK(agrees(sin(x), sin(at)));
    CHECK(agrees(cos(x), cos(at)));
    CHECK(agrees(sinh(x), sinh(at)));
    CHECK(agrees(cosh(x), cosh(at)));
  }
}
