// Zou's theorems, on examples.
#include <farfield/wave/theory.hpp>

#include <doctest/doctest.h>

#include <numbers>
#include <random>

namespace theory_tests {
using namespace farfield;
using namespace farfield::symbols;
using wave::exact_order;

constexpr auto c = parameter<"c">, kn = parameter<"kn">, kt = parameter<"kt">;
constexpr auto W = wave::wave_operator;

constexpr auto mine = (T + c * N) * (4 * T + 5 * c * N);
static_assert(exact_order(mine, wave::normal_incidence) == 2);
static_assert(exact_order(mine, {Rational(4, 5), Rational(3, 5)}) == 1);
static_assert(exact_order(wave::zou_operator) == 3);
static_assert(exact_order(wave::optimal_condition(3, T + N)) == 6);

TEST_CASE("the shipped conditions have their published orders") {
  for (int p = 1; p <= 6; ++p) CHECK(exact_order(wave::optimal_condition(p)) == 2 * p);
  CHECK(exact_order(wave::higdon_operator<3>) == 3);
  CHECK(exact_order(wave::higdon_operator<3>, wave::normal_incidence) == 6);
  CHECK(exact_order(wave::engquist_majda2_operator, wave::normal_incidence) == 4);
  CHECK(exact_order(wave::engquist_majda2_operator) == 0);
  CHECK(exact_order(T * W) == wave::infinite_order);
  CHECK_THROWS_AS(exact_order(T, {1, 1}), InputError);
  CHECK_THROWS_AS(exact_order(T + shift(N)), InputError);
  CHECK_THROWS_AS(exact_order(T + field<"k"> * N), InputError);
}

TEST_CASE("a general operator of second order has the coefficients (3.20)") {
  const auto a = [](int j) { return make_parameter(wave::detail::numbered("a", j)); };
  const auto L = wave::factor_symbol;
  const auto [quotient, remainder] =
      wave::decompose(a(1) * T * T + c * T * (a(2) * N + a(3) * Gamma) +
                      c * c * (a(4) * N * N + a(5) * N * Gamma + a(6) * Gamma * Gamma));
  const auto same = [](const Expression& x, const Expression& y) {
    return wave::on_unit_circle(x - y) == 0;
  };
  const auto cross = (kn * kn - kt * kt) * a(5) / kn;
  CHECK(same(quotient, -kt * kt * a(4) + kn * kt * a(5) - kn * kn * a(6)));
  CHECK(same(weight(remainder, T * T),
             a(1) - a(2) / kn + (1 + kt * kt) * a(4) + pow<3>(kt) * a(5) / kn - kt * kt * a(6)));
  CHECK(same(weight(remainder, T * Gamma) / c,
             -kt * a(2) / kn + a(3) + 2 * kt * a(4) - cross - 2 * kt * a(6)));
  CHECK(same(weight(remainder, T * L), a(2) / kn - 2 * a(4) - 2 * kt * a(5) / kn + 2 * a(6)));
  CHECK(same(weight(remainder, Gamma * L) / c, -2 * kt * a(4) + cross + 2 * kt * a(6)));
  CHECK(same(weight(remainder, L * L), a(4) + kt * a(5) / kn - a(6)));
}

TEST_CASE("only L^p + H W reaches order 2p") {
  const wave::Direction k{Rational(4, 5), Rational(3, 5)};
  const auto L = wave::aimed(wave::adaptive_factor(0), k);
  std::mt19937 random(1993);
  const auto any_operator = [&](int order) {
    Expression sum = 0;
    for (int n = 0; n <= order; ++n)
      for (int t = 0; n + t <= order; ++t)
        sum += (1 + random() % 9) * power(c * N, n) * power(c * Gamma, t) * power(T, order - n - t);
    return sum;
  };
  for (int p = 2; p <= 4; ++p) {
    const auto H = any_operator(p - 2), B = any_operator(p);
    const auto parts = wave::decompose(B, k);
    CHECK(parts.quotient * W + substitute(parts.remainder, wave::factor_symbol, L) == B);
    CHECK(degree(parts.remainder, Gamma) <= 1);

    const auto optimal = expand(power(L, p) + H * W);
    CHECK(wave::decompose(optimal, k).quotient == H);
    CHECK(exact_order(optimal, k) == 2 * p);
    // With H W and L^p, these 2p operators span all of order p. Each lowers the order to its own.
    for (int order = 0; order < 2 * p; ++order) {
      const auto miss = order % 2 == 0 ? T : k.kt * T + c * Gamma;
      CHECK(exact_order(optimal + miss * power(T, p - 1 - order / 2) * power(L, order / 2) / 1000,
                        k) == order);
    }
  }
}

TEST_CASE("in polar coordinates a product freezes the vector, not its components") {
  const auto r = coordinate<"r">, theta = coordinate<"theta">;
  const auto Dr = derivative<"r">, Dtheta = derivative<"theta">;
  const auto components = kn * Dr + kt / r * Dtheta;
  const auto along_k = r * (kn * cos(theta) + kt * sin(theta));
  // k · x is linear along k, so its second derivative vanishes.
  CHECK(pow<2>(wave::polar_transport)(along_k) == 0);
  CHECK(pow<2>(components)(along_k) != 0);
}

TEST_CASE("reflection coefficients have their closed forms") {
  const double degree = std::numbers::pi / 180, aim = 25 * degree;
  const verify::Values<double> k{
      {"kn", std::cos(aim)}, {"kt", std::sin(aim)}, {"kn1", std::cos(aim)}, {"c", 1500}};
  for (const double angle : {-70.0, 0.0, 40.0, 90.0}) {
    const double theta = angle * degree, mur = (1 - std::cos(theta)) / (1 + std::cos(theta));
    CHECK(wave::reflection(wave::adaptive_operator<2>, angle, k) ==
          doctest::Approx(std::pow(std::sin((theta - aim) / 2) / std::cos((theta + aim) / 2), 4))
              .scale(1e-6));
    CHECK(wave::reflection(wave::higdon_operator<1>, angle, k) ==
          doctest::Approx(std::abs(std::cos(aim) - std::cos(theta)) /
                          (std::cos(aim) + std::cos(theta))));
    CHECK(wave::reflection(wave::engquist_majda2_operator, angle) == doctest::Approx(mur * mur));
    CHECK(wave::discrete_reflection(wave::engquist_majda2_operator, angle,
                                    {.points_per_wavelength = 2000, .damping = {}}) ==
          doctest::Approx(mur * mur).epsilon(1e-4));
  }
}

} // namespace theory_tests
