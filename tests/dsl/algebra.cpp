#include <farfield/dsl.hpp>

#include <doctest/doctest.h>

namespace algebra_tests {
using namespace farfield;
using namespace farfield::symbols;

constexpr auto a = parameter<"a">, c = parameter<"c">;
constexpr auto r = coordinate<"r">, Dr = derivative<"r">;
constexpr auto k = field<"k">, u = field<"u">;

static_assert(Rational(6, -4) == Rational(-3, 2) && Rational(1, 3) < Rational(1, 2));
static_assert(T / 3 + T / 6 == Rational(1, 2) * T);
static_assert(!std::is_constructible_v<Expression, double>);

static_assert(Dr * r - r * Dr == 1);
static_assert(Dr * a == a * Dr && T * r == r * T && Dr * k != k * Dr);
static_assert(Dr * k * Dr == k * Dr * Dr + Dr(k) * Dr);
static_assert(Dr(pow<-3>(r)) == -3 / pow<4>(r));
static_assert(Dr(1 / (1 + r * r)) == -2 * r / pow<2>(1 + r * r));
static_assert(1 / (a + 1) + a / (a + 1) == 1 && 1 / (1 + 1 / (1 + a)) == (1 + a) / (2 + a));
static_assert(pow<2>(imaginary) == -1 && 1 / imaginary == -imaginary);
static_assert(Dr(sin(r) / cos(r)) == 1 / pow<2>(cos(r)));
static_assert(pow<2>(cosh(r)) - pow<2>(sinh(r)) == 1 && sin(r) != cos(r));
static_assert(Dr(sqrt(1 + r)) * 2 * sqrt(1 + r) == 1 && Dr(log(r)) == 1 / r);
static_assert((Dr * Dr + a * a)(exp(imaginary * a * r)) == 0);
static_assert(shift(Dr) * r == (r + parameter<"dr">)*shift(Dr));

static_assert(to_rational(r * Dr(1 / sqrt(r)) * sqrt(r)) == Rational(-1, 2));
static_assert(to_rational((2 * a + 4) / (a + 2)) == 2);

static_assert(substitute(T + c * N, c, 2, N, -Gamma) == T - 2 * Gamma);
static_assert(substitute(Dr * k * Dr, k, r) == r * Dr * Dr + Dr);
static_assert(substitute(shift(T, -1) - 2 + shift(T), shift(T), a) == 1 / a - 2 + a);
static_assert(coefficient(pow<3>(T + c * N), N, 2) == 3 * c * c * T);
static_assert(degree(pow<3>(T + c * N) - pow<3>(c * N), N) == 2);

// Laplace's equation in the plane turns radial derivatives into tangential ones.
constexpr auto Dtheta = derivative<"theta">;
constexpr auto laplace = Dr * Dr + 1 / r * Dr + 1 / (r * r) * Dtheta * Dtheta;
static_assert(reduce(pow<4>(r * Dr), laplace, Dr) == pow<4>(Dtheta));
static_assert(reduce(N * N, (1 + a) * N * N - T, N) == T / (1 + a));

TEST_CASE("expressions print as they were written") {
  CHECK(to_string(T * T - c * c * (N * N + Γ * Γ)) == "T^2 - c^2*(N^2 + Γ^2)");
  CHECK(to_string(expand((Dr + 3 / r) * (Dr + 1 / r))) == "Dr^2 + 4/r*Dr + 2/r^2");
  CHECK(to_string(Dr * (1 / r) - (T - N) + -2 * a) == "Dr*(1/r) - (T - N) - 2*a");
  CHECK(to_string(T - (-a + c) * N - (-a) * T) == "T - (-a + c)*N + a*T");
  CHECK(to_string(expand(Dr * k * Dr)) == "k*Dr^2 + Dr(k)*Dr");
  CHECK(to_string(pow<2>(T + a) / 3) == "1/3*(T + a)^2");
  CHECK(to_string(assign(u, shift(Dr, {-1, 2})(k)).statements) == "u = [r-1/2](k)");
  CHECK(to_latex(T + parameter<"kappa1"> * Γ / 2) == R"(T + \frac{1}{2} \kappa_{1} \Gamma)");
  CHECK(to_latex(sqrt(r) * pow<2>(Dtheta + parameter<"a_%">)) ==
        R"(\sqrt{r} \left(\partial_{\theta} + \mathrm{a\_\%}\right)^{2})");
}

TEST_CASE("what has no meaning is refused with the rule") {
  CHECK_THROWS_WITH(Dr / r, "D / r is ambiguous: write (1 / r) * D or D * (1 / r)");
  CHECK_THROWS_WITH(1 / T, "only a function or a single shift has an inverse");
  CHECK_THROWS_WITH(a / 0, "division by zero");
  CHECK_THROWS_WITH(expand(1 / (a - a)), "division by an expression that is zero");
  CHECK_THROWS_WITH(coefficient(sin(a), a), "the expression is no polynomial in a");
  CHECK_THROWS_WITH(to_rational((a + 1) / (a + 2)), "the expression is no number");
  CHECK_THROWS_AS(sin(T), InputError);
  CHECK_THROWS_AS((void)T(N), InputError);
  CHECK_THROWS_AS(reduce(N, T * N + Γ, N), InputError);
  CHECK_THROWS_AS(substitute(T, 2 * T, N), InputError);
  CHECK_THROWS_AS(Rational(1LL << 62) * 2, InputError);
  CHECK_THROWS_AS(make_field("a name of more than thirty-one bytes"), InputError);
  CHECK_THROWS_AS(assign(2 * u, k), InputError);
}

} // namespace algebra_tests
