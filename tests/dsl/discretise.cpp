#include <farfield/dsl.hpp>

#include <doctest/doctest.h>

#include <cmath>

namespace discretise_tests {
using namespace farfield;
using namespace farfield::symbols;

constexpr auto c = parameter<"c">, h = parameter<"h">, dt = parameter<"dt">;
constexpr auto D = derivative<"x">, x = coordinate<"x">;
constexpr auto u = field<"u">, k = field<"k">;

// Weights from the tables of Fornberg (1988).
constexpr auto second = discretise(D * D, central(D, h, 8));
static_assert(weight(second, shift(D, 4)) == Rational(-1, 560) / (h * h));
static_assert(weight(second, 1) == Rational(-205, 72) / (h * h));
static_assert(weight(discretise(D, staggered(D, h, 8)), shift(D, {1, 2})) ==
              Rational(1225, 1024) / h);
static_assert(discretise(D, forward(D, h, 2)) == (-3 + 4 * shift(D) - shift(D, 2)) / (2 * h));
static_assert(discretise(D, backward(D, h)) == (1 - shift(D, -1)) / h);
static_assert(discretise(D, on_nodes(D, h, {-1, 0, 1})) == discretise(D, central(D, h)));
static_assert(weight(average(D, 4), shift(D, {3, 2})) == Rational(-1, 16));
static_assert(interpolate(D, 1, {0, -1, -2}) == 3 - 3 * shift(D, -1) + shift(D, -2));

// Derivatives meet across frozen factors; sums stay factors; a flux stays a flux.
static_assert(discretise(-(c * D) * (c * D), central(D, h)) ==
              -c * c * (shift(D) - 2 + shift(D, -1)) / (h * h));
static_assert(reach(discretise(pow<2>(D + c), central(D, h)), D) == Reach{-2, 2});
constexpr auto flux = discretise(D * (k * D), central(D, h));
static_assert(weight(flux, shift(D)) == (k + shift(D)(k)) / (2 * h * h));
static_assert(discretise(D(k * D(u)), central(D, h)) == flux(u));
static_assert(weight(discretise(1 / x * D * x * D, central(D, h)), shift(D)) ==
              (x + h / 2) / (x * h * h));
static_assert(discretise(T + D, forward(D, h)) == T + (shift(D) - 1) / h);

constexpr auto W = T * T - c * c * (N * N + Γ * Γ);
constexpr auto leapfrog = discretise(W, central(T, dt), central(N, h), central(Γ, h));
constexpr auto neighbours = shift(N) + shift(N, -1) + shift(Γ) + shift(Γ, -1);
static_assert(solve(leapfrog(u), shift(T)(u)) ==
              (2 - shift(T, -1) + pow<2>(c * dt / h) * (neighbours - 4))(u));

constexpr auto error = leading_error(leapfrog, W);
static_assert(error.order == 2);
static_assert(error.term == (dt * dt * pow<4>(T) - c * c * h * h * (pow<4>(N) + pow<4>(Γ))) / 12);
static_assert(leading_error(second, D* D).term == -pow<8>(h) * pow<10>(D) / 3150);

constexpr Expression laplacian(int order) {
  return discretise(N * N + Γ * Γ, central(N, h, order), central(Γ, h, order));
}
static_assert(leapfrog_limit_squared(laplacian(2)) == Rational(1, 2));

TEST_CASE("the leapfrog limit follows from the weights") {
  constexpr double eighth = leapfrog_limit(laplacian(8));
  CHECK(leapfrog_limit(laplacian(2)) == doctest::Approx(std::sqrt(0.5)).epsilon(1e-15));
  CHECK(eighth == doctest::Approx(0.5546).epsilon(1e-4));
  CHECK_THROWS_AS(leapfrog_limit(discretise(D * D, forward(D, h))), InputError);
}

TEST_CASE("every scheme has the order that it is asked for, for every derivative") {
  for (int m = 1; m <= 5; ++m)
    for (int order = 1; order <= 6; ++order)
      for (const auto layout : {forward, backward, central, staggered}) {
        if (order % 2 != 0 && (layout == central || layout == staggered)) continue;
        CAPTURE(m);
        CAPTURE(order);
        const Expression op = power(D, m);
        CHECK(leading_error(discretise(op, layout(D, h, order)), op).order == order);
      }
  const Expression wide = discretise(D * D, central(D, h, 32));
  CHECK(wide(pow<2>(x)) == 2);
}

TEST_CASE("truncation sees variable coefficients, and tells inconsistent from exact") {
  CHECK(leading_error(discretise(D * k * D, central(D, h, 4)), D * k * D).order == 4);
  CHECK(leading_error(discretise(D * (1 / x) * D, central(D, h)), D * (1 / x) * D).order == 2);
  CHECK(leading_error(second + shift(D) / (1000 * h * h), D * D).order == -2);
  CHECK(leading_error(c, c).order == Truncation::exact);
}

TEST_CASE("one-way factors follow their characteristics") {
  const Expression e = parameter<"e">;
  const auto along = [](const Expression& op) {
    return along_characteristics(op, dt, backward(N, h, 2), central(Γ, h));
  };
  const Expression L = T + c * (parameter<"kn"> * N + parameter<"kt"> * Γ);
  // At a Courant number of one the foot of the characteristic is a node.
  CHECK(along(T + h / dt * N) == (1 - shift(T, -1) * shift(N, -1)) / dt);
  CHECK(along((L + e) * (L + 2 * e)) == along(L + e) * along(L + 2 * e));
  CHECK(along(-2 * L * (c * T + N)) == -2 * along(L) * along(c * T + N));
  CHECK(leading_error(along(L + e), L + e).order == 1);
  CHECK_THROWS_AS(along(W), InputError);
  CHECK_THROWS_AS(along(T + k * N), InputError);
}

TEST_CASE("impossible schemes are refused with the value") {
  CHECK_THROWS_WITH(central(D, h, 3), "a symmetric scheme has an even order, not 3");
  CHECK_THROWS_WITH(discretise(D * D, on_nodes(D, h, {0, 1})),
                    "too few nodes: 2 for a derivative of order 2");
  CHECK_THROWS_WITH(Nodes({0, 1, 0}), "a node is given twice: 0");
  CHECK_THROWS_WITH(shift(D, {1, 3}), "a shift goes whole or half cells, not 1/3");
  CHECK_THROWS_WITH(second + discretise(D, central(D, dt)),
                    "the axis x has two different steps: h and dt");
  CHECK_THROWS_AS(expand(solve(u * u - k, u)), InputError);
}

} // namespace discretise_tests
