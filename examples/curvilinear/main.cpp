// Potential flow on a curvilinear grid: one solve, a sloshing tank, or the paper's tables.

#include "slosh.hpp"
#include "study.hpp"

namespace curvilinear_program {

int main(int argc, char** argv) {
  cli::Program program(
      "curvilinear",
      "Solves Laplace's or Poisson's equation on a curvilinear grid by the schemes "
      "of Khakimzyanov and Chubarova (1997).",
      "curvilinear --scheme 3 --grid grid.npy --surface surface.npy --out flow");
  Settings settings;
  settings.declare(program);
  return program.run(argc, argv, [&] {
    settings.check(program);
    if (settings.study)
      run_study(program);
    else if (settings.tank)
      settings.with_method([&](const auto& method) { run_tank(program, settings, method); });
    else
      run_solve(program, settings);
  });
}

} // namespace curvilinear_program
