#include <farfield/dsl.hpp>
#include <farfield/verify.hpp>

#include <doctest/doctest.h>

namespace order_tests {
using namespace farfield;
using namespace farfield::symbols;
using Real = verify::Digits100;

constexpr auto c = parameter<"c">, h = parameter<"h">, dt = parameter<"dt">;
constexpr auto x = coordinate<"x">, Dx = derivative<"x">;

Expression numbered(const char* stem, int j) {
  return make_parameter(Name(stem + std::to_string(j)));
}

TEST_CASE("p adaptive factors have order 2p, and Higdon's have order p off the normal") {
  const auto waves = verify::plane_waves<Real>(30);
  const auto steps = verify::shrinking(Real(1) / 1000, 4);
  Expression adaptive = 1, higdon = 1;
  for (int p = 1; p <= 6; ++p) {
    adaptive *= T + c * (numbered("kn", p) * N + numbered("kt", p) * Gamma);
    higdon *= numbered("kn", p) * T + c * N;
    const auto study = verify::study(adaptive, waves, steps);
    CHECK(study.shows_order(2 * p, 0.01));
    CHECK(!study.spoiled_by_rounding);
    // Each factor leaves 1 - cos of the angle that it misses by.
    const Real miss = asin(Real(1) / 2 + steps[0]) - asin(Real(1) / 2);
    CHECK(abs(study.residuals[0] / pow(1 - cos(miss), p) - 1) < 1e-55);
    CHECK(verify::study(higdon, waves, steps).shows_order(p, 0.01));
  }
  CHECK(verify::study(higdon, verify::plane_waves<Real>(0), steps).shows_order(12, 0.01));
}

constexpr auto eighth = discretise(Dx * Dx, central(Dx, h, 8));

TEST_CASE("the eighth-order stencil keeps its slope below 1e-30, and a wrong weight shows") {
  const verify::Family<Real> waves{sin(x), {{"x", 1}}, {"h"}};
  const auto steps = verify::shrinking(Real(1) / 10000, 5);
  const auto study = verify::study(eighth + 1, waves, steps);
  CHECK(study.shows_order(8, 1e-6));
  CHECK(study.residuals[0] < 1e-30);
  CHECK(abs(study.residuals[0] * 3150 / pow(steps[0], 8) - 1) < 1e-6);

  // An error of 1e-12 that keeps the sum of the weights at zero.
  const auto slip = (shift(Dx, 4) - 2 + shift(Dx, -4)) / (h * h) / 1'000'000'000'000;
  CHECK(verify::study(eighth + slip + 1, waves, steps).shows_order(0));
}

TEST_CASE("rounding is reported, and left out of the fit") {
  const verify::Family<double> waves{sin(x), {{"x", 1}}, {"h"}};
  const auto some = verify::study(eighth + 1, waves, verify::shrinking(0.5, 8));
  CHECK(some.spoiled_by_rounding);
  CHECK(some.shows_order(8));
  const auto all = verify::study(eighth + 1, waves, verify::shrinking(1e-3, 4));
  CHECK(std::isnan(all.observed_order));
  CHECK(detail::concatenate(all).find("needs more digits") != std::string::npos);
}

TEST_CASE("a flux form with a variable coefficient has the order of its scheme") {
  const auto op = Dx * (1 / (2 + cos(x))) * Dx;
  const verify::Family<long double> bumps{exp(sqrt(x)) * log(x) + cosh(x), {{"x", 2}}, {"h"}};
  for (const int order : {2, 4})
    CHECK(
        verify::study(discretise(op, central(Dx, h, order)) - op, bumps, verify::shrinking(0.1L, 3))
            .shows_order(order));
}

TEST_CASE("a study names what it lacks") {
  const auto steps = verify::shrinking(0.1, 3);
  CHECK_THROWS_WITH(verify::study(dt * T, verify::plane_waves<double>(0), steps),
                    "no value is given for dt");
  CHECK_THROWS_WITH(verify::study(field<"k"> * T, verify::plane_waves<double>(0), steps),
                    "substitute a function of the coordinates for the field k");
  CHECK_THROWS_AS(verify::plane_waves<double>(90), InputError);
  CHECK_THROWS_AS(verify::study(T, verify::plane_waves<double>(0), {0.1}), InputError);
  CHECK_THROWS_AS(verify::fit_order<double>({1, -1}, {1, 1}), InputError);
  CHECK_THROWS_AS(verify::fit_order<double>({1, 2}, {1, std::nan("")}), NumericalError);
}

TEST_CASE("functions of complex arguments have their principal values") {
  const auto z =
      verify::value_of<double>(sqrt(imaginary * 4 - 3) + log(imaginary) + sin(imaginary), {});
  CHECK(z.re == doctest::Approx(1));
  CHECK(z.im == doctest::Approx(2 + std::acos(0.0) + std::sinh(1.0)));
}

TEST_CASE("extrapolation removes the given powers") {
  std::vector<Real> values;
  for (const Real& s : verify::shrinking(Real(1), 4))
    values.emplace_back(7 + 2 * pow(s, 3) - pow(s, 5) + 4 * pow(s, 6));
  CHECK(abs(verify::richardson(values, {3, 5, 6}).value - 7) < 1e-95);
  const auto partial = verify::richardson(values, {3, 5});
  CHECK(abs(partial.value - 7) > 1e-9);
  CHECK_THROWS_AS(verify::richardson(std::vector{1.0}, {2}), InputError);
}

} // namespace order_tests
