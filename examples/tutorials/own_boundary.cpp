// A boundary condition of your own: from an expression to its order, and home to C and Fortran.

#include <farfield/io/atomic_file.hpp>
#include <farfield/wave/export.hpp>

#include <iostream>

using namespace farfield;
using namespace farfield::symbols;

// One factor follows the direction (kn, kt) in which waves are seen to leave. The other is exact
// only in the normal part of that direction, so it adds one order to the first one's two.
constexpr auto c = parameter<"c">, kn = parameter<"kn">, kt = parameter<"kt">;
constexpr auto mine = (T + c * (kn * N + kt * Gamma)) * (kn * T + c * N);

int main() {
  // Plane waves that miss the direction by less and less.
  const auto study =
      verify::study(mine, verify::plane_waves<long double>(30), verify::shrinking(0.01L, 4));
  std::cout << mine << '\n' << study;

  // The same value that a Simulation takes. The files get its estimator, state and corners too.
  const wave::OneWay<mine> condition{.options = {.least_normal = 0.6}};
  const std::filesystem::path folder = "out/own_boundary";
  std::filesystem::create_directories(folder);
  for (const auto& [language, name] : {std::pair{"c", "mine.c"}, {"fortran", "mine.f90"}}) {
    io::AtomicFile file(folder / name);
    file.write(wave::to_source(codegen::language_named(language), condition, {.name = "mine"}));
    file.commit();
    std::cout << "wrote " << (folder / name).string() << '\n';
  }
  return study.shows_order(3) ? 0 : 1;
}
