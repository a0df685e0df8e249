// Potential flow on a curvilinear grid: one solve, a sloshing tank, or the paper's tables.

#include "slosh.hpp"
#include "study.hpp"

int main(int argc, char** argv) {
  cli::Program program(
      "curvilinear",
      "Solves Laplace's or Poisson's equation on a curvilinear grid by the schemes "
      "of Khakimzyanov and Chubarova (1997).",
      "curvilinear --scheme 3 --grid grid.npy --surface surface.npy --out flow");
  app::Settings settings;
  settings.declare(program);
  return program.run(argc, argv, [&] {
    settings.check(program);
    if (settings.study)
      app::run_study(program);
    else if (settings.tank)
      settings.with_method([&](const auto& method) { app::run_tank(program, settings, method); });
    else
      app::run_solve(program, settings);
  });
}
