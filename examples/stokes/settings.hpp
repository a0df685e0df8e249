#pragma once
/// From the command line to a problem and the solver's options.

#include <common/program.hpp>
#include <farfield/io/memory.hpp>
#include <farfield/io/table.hpp>
#include <farfield/stokes/navier_stokes.hpp>

FARFIELD_BEGIN_SETUP

namespace stokes_program {

using namespace farfield;
using Point = stokes::Point<double>;

struct Settings {
  std::vector<std::filesystem::path> curves;
  std::optional<std::filesystem::path> probes;
  double viscosity = 1;
  bool outside = false;
  bool navier_stokes = false;
  std::vector<double> total_force, body_force;
  std::string quadrature = "kress", rule = "corrected", iteration = "newton";
  stokes::NavierStokesOptions options;
  Index picture_size = 160;

  void declare(cli::Program& program) {
    stokes::WallOptions& walls = options.volume.walls;
    program.option("--curve", curves,
                   "Rows x, y, u, v at equal parameter steps; the outer curve first");
    program.option("--probes", probes, "Rows x, y; gives probes.npy with rows u, v, p");
    program.option("--viscosity", viscosity, "The kinematic viscosity; the density is 1");
    program.flag("--outside", outside, "The fluid is unbounded, outside every curve");
    program.option("--total-force", total_force, "FX,FY of an unbounded fluid on all the bodies");
    program.option("--body-force", body_force, "FX,FY per unit area, throughout the fluid");
    program.choice("--quadrature", quadrature, {"kress", "sidi-israeli"}, "The rule on the walls");
    program.option("--extrapolations", walls.extrapolations,
                   "Powers of h removed from sidi-israeli");
    program.option("--nodes", walls.nodes, "On each wall; 0 refines to the tolerance");
    program.option("--max-nodes", walls.max_nodes,
                   "The limit of refinement, on all walls together");
    program.option("--tolerance", walls.tolerance,
                   "Of the wall velocity, relative; 0 is the best possible");
    program.flag("--navier-stokes", navier_stokes, "Include inertia");
    program.choice("--volume-rule", rule, {"corrected", "interlaced"},
                   "Of order 4, or Lü's of order 1");
    program.choice("--iteration", iteration, {"newton", "anderson", "picard"}, "For the inertia");
    program.option("--max-solves", options.iteration.max_solves,
                   "The limit of iteration on one grid");
    program.option("--resolution", options.volume.resolution, "n, for 4n² volume nodes; 0 refines");
    program.option("--max-resolution", options.volume.max_resolution,
                   "The limit of that refinement");
    program.option("--volume-tolerance", options.volume.tolerance,
                   "Its goal, relative; 0 aims at 1e-7");
    program.option("--picture-size", picture_size,
                   "Nodes along the pictures and field.npy; 0 for none");
    program.add_out();
  }

  /// Refuses options that would have no effect, and turns names into the solver's options.
  void settle(const cli::Program& program) {
    const auto need = [&](bool met, const char* what, std::initializer_list<const char*> names) {
      for (const char* name : names)
        if (!met && program.given(name)) throw InputError(name, " needs ", what);
    };
    need(navier_stokes, "--navier-stokes", {"--volume-rule", "--iteration", "--max-solves"});
    need(navier_stokes || !body_force.empty(), "--navier-stokes or --body-force",
         {"--resolution", "--max-resolution", "--volume-tolerance"});
    need(quadrature != "kress", "--quadrature sidi-israeli", {"--extrapolations"});
    need(outside, "--outside", {"--total-force"});
    need(!curves.empty(), "a --curve", {"--outside"});
    if (picture_size != 0 && (picture_size < 16 || picture_size > 2000))
      throw InputError("--picture-size must be 0 or from 16 to 2000, not ", picture_size);

    stokes::WallOptions& walls = options.volume.walls;
    const double nodes = static_cast<double>(walls.nodes) *
                         (curves.empty() ? 2 : static_cast<double>(curves.size()));
    const double most =
        walls.nodes != 0 ? std::max(nodes, 0.0) : static_cast<double>(walls.max_nodes);
    io::require_memory(32 * most * most, "the boundary matrix");
    if (quadrature != "kress") walls.quadrature = stokes::Quadrature::sidi_israeli;
    if (rule != "corrected") options.rule = stokes::VolumeRule::interlaced;
    if (iteration == "anderson") options.iteration.method = stokes::Iteration::anderson;
    if (iteration == "picard") options.iteration.method = stokes::Iteration::picard;
  }

  /// With no curve, a journal bearing.
  [[nodiscard]] stokes::Problem<> problem() const {
    stokes::Problem<> result{.viscosity = viscosity,
                             .region = outside ? stokes::Region::outside : stokes::Region::inside,
                             .total_force = pair(total_force, "--total-force")};
    for (const auto& path : curves) result.walls.push_back(read_wall(path));
    if (curves.empty()) {
      const Point axis{0, -0.25};
      result.walls = {stokes::Wall<>(stokes::circle({0, 0}, 1)),
                      stokes::Wall<>(stokes::circle(axis, 0.5), stokes::rigid_motion(axis, 1))};
    }
    return result;
  }

  [[nodiscard]] stokes::VectorField<double> force() const {
    if (body_force.empty()) return {};
    return [value = pair(body_force, "--body-force")](const Point&) { return value; };
  }

private:
  static Point pair(const std::vector<double>& values, const char* name) {
    if (values.empty()) return {};
    if (values.size() != 2) throw InputError(name, " takes 2 numbers, not ", values.size());
    return {values[0], values[1]};
  }

  static stokes::Wall<> read_wall(const std::filesystem::path& path) {
    std::vector<Point> positions, velocities;
    for (const auto& [x, y, u, v] : io::read_table(path, {"x", "y", "u", "v"}).points<4>()) {
      positions.push_back({x, y});
      velocities.push_back({u, v});
    }
    try {
      return stokes::Wall<>::sampled(positions, velocities);
    } catch (const InputError& error) {
      throw InputError(path.string(), ": ", error.what());
    }
  }
};

} // namespace stokes_program

FARFIELD_END_SETUP
