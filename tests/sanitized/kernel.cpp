// Kernels on arrays without padding, where the sanitizers see any access past the end of a row's
// vector loop.

#include <farfield/kernel.hpp>

#include <doctest/doctest.h>

namespace sanitized_kernel_tests {
using namespace farfield;
using namespace farfield::symbols;

constexpr auto Dx = derivative<"x">, Dz = derivative<"z">;
constexpr auto h = parameter<"h">, u = field<"u">;

constexpr auto laplacian =
    assign(field<"out">, discretise(Dx* Dx + Dz * Dz, central(Dx, h), central(Dz, h))(u));
constexpr auto straight = advance(discretise(N * N, backward(N, h, 1)), u);

TEST_CASE("interior and side kernels stay inside arrays of every width") {
  for (Index columns = 3; columns < 40; ++columns) {
    constexpr Index rows = 5;
    std::vector<float> values(rows * columns), result(rows * columns);
    const auto in = view(values, rows, columns), out = view(result, rows, columns);
    for_each_point(in.box(), [&](const auto& p) { in[p] = float(p[0] * p[0] + 2 * p[1] * p[1]); });
    sweep<laplacian, "x", "z">(let<"out"> = out, let<"u"> = in, let<"h"> = 1);
    CHECK(std::ranges::count(result, 6) == (rows - 2) * (columns - 2));
    if (columns < 4) continue;
    for (const Side side : all_sides<2>)
      sweep_side<straight>(side, out.box(), let<"u"> = out, let<"h"> = 1);
    CHECK(std::ranges::count(result, 6) == rows * columns);
  }
}

} // namespace sanitized_kernel_tests
