// A wave solver on plain vectors, from two operator expressions.

#include <farfield/kernel.hpp>
#include <farfield/verify/worst.hpp>

#include <iostream>

using namespace farfield;
using namespace farfield::symbols;

constexpr auto Dx = derivative<"x">, Dz = derivative<"z">;
constexpr auto c = parameter<"c">, h = parameter<"h">, dt = parameter<"dt">;
constexpr auto u = field<"u">;

constexpr auto laplacian = discretise(Dx * Dx + Dz * Dz, central(Dx, h), central(Dz, h));
constexpr auto leapfrog = discretise(T * T, central(T, dt)) - c * c * laplacian;
constexpr auto interior = advance(leapfrog, u);
static_assert(leading_error(leapfrog, T* T - c * c * (Dx * Dx + Dz * Dz)).order == 2);

constexpr auto one_way = along_characteristics(T + c * N, dt, backward(N, h, 2));
constexpr auto boundary = advance(one_way, u);

int main() {
  constexpr Index n = 101;
  std::vector<double> older(n * n), newer(n * n);
  auto before = view(older, n, n), now = view(newer, n, n);
  for_each_point(now.box(), [&](auto p) {
    const double r2 = std::pow(p[0] - 50, 2) + std::pow(p[1] - 50, 2);
    before[p] = now[p] = (1 - r2 / 20) * std::exp(-r2 / 20);
  });

  const auto speed = let<"c"> = 1.0;
  const auto spacing = let<"h"> = 1.0;
  const auto step = let<"dt"> = 0.9 * leapfrog_limit(laplacian);
  for (int k = 0; k < 200; ++k, std::swap(before, now)) {
    sweep<interior, "x", "z">(let<"u"> = levels(before, now, before), speed, spacing, step);
    for (const Side side : all_sides<2>)
      sweep_side<boundary>(side, now.box(), let<"u"> = levels(now, before), speed, spacing, step);
  }

  double left = 0;
  for_each_point(now.box(), [&](auto p) { verify::keep_worst(left, std::abs(now[p])); });
  std::cout << "of a pulse of height 1, the boundary leaves " << left << '\n';
  return left < 0.01 ? 0 : 1;
}
