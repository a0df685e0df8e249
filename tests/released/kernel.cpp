// A user's program for release 0.1: the language and its kernels.

#include <farfield/kernel.hpp>

#include <doctest/doctest.h>

namespace released_kernel {
using namespace farfield;
using namespace farfield::symbols;

constexpr auto Dx = derivative<"x">, Dz = derivative<"z">, x = coordinate<"x">;
constexpr auto c = parameter<"c">, h = parameter<"h">, dt = parameter<"dt">, u = field<"u">;
constexpr auto W = T * T - c * c * (N * N + Gamma * Gamma);
static_assert(reduce(c * c * N * N, W, N) == T * T - c * c * Gamma * Gamma);
static_assert((Dx + 3 / x) * (Dx + 1 / x) == Dx * Dx + 4 / x * Dx + 2 / (x * x));

constexpr auto laplacian = discretise(Dx * Dx + Dz * Dz, central(Dx, h), central(Dz, h));
constexpr auto leapfrog = discretise(T * T, central(T, dt)) - c * c * laplacian;
constexpr Update interior = advance(leapfrog, u);
constexpr Update outflow = advance(along_characteristics(T + c * N, dt, backward(N, h, 2)), u);
constexpr auto square = c * c + 1;

TEST_CASE("released: algebra and analysis") {
  CHECK(degree(W, T) == 2);
  CHECK(coefficient(W, N, 2) == -c * c);
  CHECK(term_count(expand(pow<2>(T + N))) == 3);
  CHECK(to_rational(substitute(square, c, Rational(1, 2))) == Rational(5, 4));
  CHECK(to_string(make_parameter("k") * T) == "k*T");
  CHECK(weight(laplacian, shift(Dx, 1)) == 1 / (h * h));
  CHECK(leading_error(leapfrog, T * T - c * c * (Dx * Dx + Dz * Dz)).order == 2);
  CHECK(leapfrog_limit(laplacian) == doctest::Approx(std::sqrt(0.5)));
  CHECK(evaluate<square>(let<"c"> = 3.0) == 10);
  CHECK_THROWS_AS(Dx / x, InputError);
}

TEST_CASE("released: a ramp travels exactly, by sweeps and by a march") {
  std::vector<double> older(399), newer(399);
  auto before = view(older, 21, 19), now = view(newer, 21, 19);
  Field<double, 2> a(21, 19), b(21, 19);
  for_each_point(now.box(), [&](const Indices<2>& p) {
    a[p] = before[p] = double(p[0]) + 0.5;
    b[p] = now[p] = double(p[0]);
  });
  const auto speed = let<"c"> = 1.0;
  const auto spacing = let<"h"> = 1.0;
  const auto step = let<"dt"> = 0.5;
  sweep<interior, "x", "z">(let<"u"> = levels(before, now, before), speed, spacing, step);
  sweep_side<outflow>(Side{0, End::upper}, now.box(), let<"u"> = levels(now, before), speed,
                      spacing, step);
  CHECK(before(7, 9) == doctest::Approx(6.5));
  CHECK(before(20, 9) == doctest::Approx(19.5));
  march<interior, "x", "z">(a.box().grown(-1), 4, let<"u"> = levels(a, b, a), speed, spacing, step);
  CHECK(b(10, 9) == doctest::Approx(8));
}

} // namespace released_kernel
