// A user's program for release 0.1: exported kernels and conditions.

#include <farfield/dsl.hpp>
#include <farfield/dsl/export.hpp>
#include <farfield/wave/export.hpp>

#include <doctest/doctest.h>

namespace released_export {
using namespace farfield;
using namespace farfield::symbols;

constexpr auto Dx = derivative<"x">, Dz = derivative<"z">, h = parameter<"h">;
constexpr auto laplacian = discretise(Dx * Dx + Dz * Dz, central(Dx, h), central(Dz, h));
constexpr auto c = parameter<"c">;
constexpr Update interior =
    advance(discretise(T * T, central(T, parameter<"dt">)) - c * c * laplacian, field<"u">);
constexpr auto slanted = (T + c * N) * (4 * T + 5 * c * N);

TEST_CASE("released: C and Fortran") {
  const ExportOptions options{
      .name = "leapfrog", .axes = {"x", "z"}, .arrays = {"c"}, .in_place = {"u"}};
  CHECK(to_c(interior, options).find("leapfrog(") != std::string::npos);
  CHECK(to_fortran(interior, options).find("subroutine leapfrog") != std::string::npos);
}

TEST_CASE("released: the export of a condition") {
  const wave::OneWay<slanted> condition{.options = {.least_normal = 0.6}};
  const std::string source =
      wave::to_source(codegen::language_named("c"), condition, {.name = "mine"});
  CHECK(source.find("mine_impose") != std::string::npos);
}

} // namespace released_export
