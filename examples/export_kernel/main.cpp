// Prints one of the wave solver's kernels as a C or Fortran file that needs nothing else.

#include <common/program.hpp>
#include <farfield/wave/export/named.hpp>

#include <iostream>

int main(int argc, char** argv) {
  using namespace farfield;
  std::string condition = "adaptive2", language = "c", precision = "double";
  wave::Host host;

  cli::Program program("export_kernel",
                       "Prints a boundary condition, or the interior scheme, as one self-contained "
                       "C99 or Fortran 2008 file. The comment at its top says how to call it.",
                       "export_kernel --condition adaptive2 --language fortran > adaptive2.f90");
  program.option("--condition", condition,
                 "interior, dirichlet, neumann, " + std::string(wave::condition_names));
  program.choice("--language", language, {"c", "fortran"}, "The language of the file");
  program.choice("--dimensions", host.dimensions, {2, 3}, "The dimensions of the grid");
  program.choice("--space-order", host.space_order, {2, 4, 8}, "The order of the interior scheme");
  program.choice("--precision", precision, {"float", "double"}, "The type of the fields");
  program.option("--name", host.name,
                 "What the routines' names begin with, if not the condition's");

  return program.run(argc, argv, [&] {
    host.precision = precision == "float" ? Precision::float32 : Precision::float64;
    std::cout << wave::source_named(codegen::language_named(language), condition, host);
    if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
  });
}
