#pragma once
/// The command line of `curvilinear`.

#include <common/program.hpp>
#include <farfield/curvilinear.hpp>
#include <farfield/io.hpp>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

FARFIELD_BEGIN_SETUP

namespace curvilinear_program {

using namespace farfield;
using namespace farfield::curvilinear;

struct Settings {
  int scheme = 3;
  std::string solver = "multigrid";
  std::optional<double> tolerance, relaxation;
  std::optional<long> max_iterations;
  std::vector<long> nodes;

  std::optional<std::filesystem::path> grid, surface, guess;
  std::optional<std::string> left, right, bottom, top, source;
  std::optional<double> allowed_imbalance;

  bool study = false;

  bool tank = false;
  double length = 2, depth = 1, bump = 0.4, amplitude = 0.08, gravity = 9.81, periods = 10;
  int mode = 1;
  std::optional<std::filesystem::path> depths;

  void declare(cli::Program& p) {
    p.choice("--scheme", scheme, {1, 2, 3},
             "Coefficients at nodes (1), edges (2) or cell centres (3)");
    p.choice("--solver", solver, {"sor", "direct", "multigrid"}, "How the equations are solved");
    p.option("--tolerance", tolerance, "Relative residual to reach (default 4e-11)");
    p.option("--max-iterations", max_iterations, "Fail after this many iterations");
    p.option("--relaxation", relaxation, "Factor for SOR (default: estimated)");
    p.option("--nodes", nodes, "N1,N2 of the paper's grid (81,81) or of the tank (65,17)");
    p.option("--grid", grid, "Array [2, N1, N2] of x and y (default: the paper's grid)");
    p.option("--surface", surface, "Array [N1]: the potential at the top, i2 = N2 - 1");
    const std::string condition = " side: dirichlet:V or neumann:V, where V is a number or a file";
    p.option("--left", left, "Left" + condition + " (default: a wall)");
    p.option("--right", right, "Right" + condition);
    p.option("--bottom", bottom, "Bottom" + condition);
    p.option("--top", top, "Top" + condition);
    p.option("--source", source, "Laplacian of the potential: a number or an array [N1, N2]");
    p.option("--guess", guess, "Array [N1, N2] to start from");
    p.option("--allowed-imbalance", allowed_imbalance,
             "Share by which all-Neumann data may fail to balance");
    p.flag("--study", study, "Print tables 4 and 5 of the paper beside ours");
    p.flag("--tank", tank, "Let water slosh in a tank");
    p.option("--length", length, "Tank: length");
    p.option("--depth", depth, "Tank: depth away from the bump");
    p.option("--bump", bump, "Tank: height of a bump on the bottom, as a share of the depth");
    p.option("--depths", depths, "Tank: array of evenly spaced depths, from wall to wall");
    p.option("--amplitude", amplitude, "Tank: of the cosine that the surface starts as");
    p.option("--mode", mode, "Tank: half wavelengths between the walls");
    p.option("--periods", periods, "Tank: length of the run");
    p.option("--gravity", gravity, "Tank: acceleration of gravity");
    p.add_out();
  }

  /// An option that would be ignored is more likely a mistake than a wish.
  void check(const cli::Program& p) const {
    const auto forbid = [&](bool when, std::initializer_list<const char*> flags, const char* why) {
      for (const char* flag : flags)
        if (when && p.given(flag)) throw InputError(flag, " ", why);
    };
    forbid(study, {"--tank", "--scheme", "--solver", "--tolerance", "--max-iterations", "--nodes"},
           "does not go with --study");
    forbid(study || tank,
           {"--grid", "--surface", "--left", "--right", "--bottom", "--top", "--source", "--guess",
            "--allowed-imbalance"},
           "does not go with --study or --tank");
    forbid(!tank,
           {"--length", "--depth", "--bump", "--depths", "--amplitude", "--mode", "--periods",
            "--gravity"},
           "needs --tank");
    forbid(solver != "sor", {"--relaxation"}, "needs --solver sor");
    forbid(solver == "direct", {"--tolerance", "--max-iterations"},
           "does not go with --solver direct");
    forbid(grid.has_value(), {"--nodes"}, "does not go with --grid");
    forbid(surface.has_value(), {"--top"}, "does not go with --surface");
    forbid(depths.has_value(), {"--depth", "--bump"}, "does not go with --depths");
    if (allowed_imbalance && !(*allowed_imbalance >= 0))
      throw InputError("--allowed-imbalance cannot be ", *allowed_imbalance);
  }

  [[nodiscard]] Placement placement() const { return static_cast<Placement>(scheme); }

  [[nodiscard]] Indices<2> shape(const Indices<2>& usual) const {
    if (nodes.empty()) return usual;
    if (nodes.size() > 2) throw InputError("--nodes takes N1,N2, not ", nodes.size(), " numbers");
    if (std::min(nodes.front(), nodes.back()) < 3)
      throw InputError("--nodes must be at least 3,3, not ", nodes.front(), ",", nodes.back());
    return {nodes.front(), nodes.back()};
  }

  void require_memory(const Indices<2>& grid_shape) const {
    // Factors fill in as n log n; these are upper figures for a million nodes.
    const double doubles = solver != "direct" ? 45 : scheme == 2 ? 500 : 200;
    io::require_memory(doubles * sizeof(double) * static_cast<double>(grid_shape[0]) *
                           static_cast<double>(grid_shape[1]),
                       "the grid and its solver");
  }

  /// Calls `use` with the options of the chosen method.
  template <class Use>
  void with_method(const Use& use) const {
    if (solver == "direct")
      use(Direct{});
    else if (solver == "sor")
      use(Sor{tolerance, max_iterations, relaxation});
    else
      use(Multigrid{tolerance, max_iterations.value_or(Multigrid{}.max_iterations)});
  }
};

} // namespace curvilinear_program

FARFIELD_END_SETUP
