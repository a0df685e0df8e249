// Substitution, truncation errors and stability limits: a right answer, or a refusal with its
// cause.

#include <farfield/dsl.hpp>

#include <doctest/doctest.h>

#include <cmath>

namespace analysis_tests {
using namespace farfield;
using doctest::Contains;

constexpr auto D = derivative<"x">, Dz = derivative<"z">, x = coordinate<"x">;
constexpr auto h = parameter<"h">, a = field<"a">;
constexpr auto second = discretise(D * D, central(D, h));

TEST_CASE("a derivative or a shift acts before its coordinate is replaced") {
  static_assert(substitute(D(x * x), x, 3) == 6);
  CHECK(substitute(D(x * x), x, 2 * x) == 4 * x);
  CHECK(substitute(shift(D, 1)(x), x, 0) == parameter<"dx">);
  CHECK(substitute(D * x, x, 3) == 3 * D + 1);
}

TEST_CASE("upwinding has order 1, by max and min as by abs") {
  const auto left = discretise(D, backward(D, h)), right = discretise(D, forward(D, h));
  for (const Expression& upwind :
       {max(a, 0) * left + min(a, 0) * right, (a + abs(a)) / 2 * left + (a - abs(a)) / 2 * right}) {
    const auto error = leading_error(upwind, a * D);
    CHECK(error.order == 1);
    CHECK(error.term == -abs(a) * h / 2 * D * D);
  }
}

TEST_CASE("shifts written by hand take their step from the weights") {
  const auto error = leading_error((shift(D, 1) - shift(D, -1)) / (2 * h), D);
  CHECK(error.order == 2);
  CHECK(error.term == h * h / 6 * pow<3>(D));
  CHECK_THROWS_WITH_AS(leading_error((shift(D, 1) - 1) / (h * parameter<"g">), D),
                       Contains("along x"), InputError);
}

TEST_CASE("an inconsistent stencil has order 0 or less") {
  CHECK(leading_error(2 * second, D * D).order == 0);
  CHECK(leading_error(second + 1 / h, D * D).order == -1);
}

TEST_CASE("an identity that the algebra does not know is refused, not taken for an error") {
  const Expression one = exp(x) * exp(-x);
  CHECK_THROWS_AS(leading_error(one * second, D * D), InputError);
}

TEST_CASE("a stencil with a growing mode has no leapfrog limit") {
  CHECK_THROWS_WITH_AS(leapfrog_limit(-second), Contains("no time step is stable"), InputError);
  CHECK_THROWS_WITH_AS(leapfrog_limit(second + h * h / 2 * second * second),
                       Contains("no time step is stable"), InputError);
  CHECK_THROWS_WITH_AS(leapfrog_limit(discretise(D * D, forward(D, h))),
                       Contains("not symmetric along x"), InputError);
}

TEST_CASE("the leapfrog limit takes unequal spacings and a mass term") {
  constexpr auto c = parameter<"c">, m = parameter<"m">, hz = parameter<"hz">;
  const Expression stencil = c * c * (second + discretise(Dz * Dz, central(Dz, hz))) - m * m;
  const double exact = 2 / std::sqrt(340.0 * 340 * (4 / 4.0 + 4 / 1.0) + 50 * 50);
  const double found = leapfrog_limit(stencil, {{"c", 340}, {"h", 2}, {"hz", 1}, {"m", 50}});
  CHECK(found <= exact);
  CHECK(found > exact * (1 - 1e-8));
  CHECK_THROWS_WITH_AS(leapfrog_limit(stencil, {{"c", 340}, {"h", 2}, {"m", 50}}),
                       "no value is given for hz", InputError);
  CHECK_THROWS_WITH_AS(leapfrog_limit(stencil), Contains("a value for each name"), InputError);
}

} // namespace analysis_tests
