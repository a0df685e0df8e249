// Stokes or steady Navier-Stokes flow between curves given as samples.

#include "pictures.hpp"
#include "settings.hpp"

#include <farfield/io/npy_writer.hpp>
#include <farfield/stokes/body_force.hpp>

#include <iostream>

FARFIELD_BEGIN_SETUP

namespace stokes_program {
namespace {

std::vector<Point> read_probes(const Settings& settings, const stokes::Problem<>& problem) {
  if (!settings.probes)
    return settings.curves.empty() ? std::vector<Point>{{0, 0.5}} : std::vector<Point>{};
  const io::Table table = io::read_table(*settings.probes, {"x", "y"});
  std::vector<Point> probes;
  for (const auto& [x, y] : table.points<2>()) probes.push_back({x, y});
  if (const auto row = stokes::first_outside(problem, probes))
    throw InputError(table.where(*row), ": the probe ", probes[*row], " is outside the fluid");
  return probes;
}

stokes::Flow<> solve(const Settings& settings, const stokes::Problem<>& problem) {
  stokes::NavierStokesOptions options = settings.options;
  if (!settings.navier_stokes)
    return settings.force() ? stokes::solve_with_force(problem, settings.force(), options.volume)
                            : stokes::solve(problem, options.volume.walls);
  const Index finest =
      options.volume.resolution != 0 ? options.volume.resolution : options.volume.max_resolution;
  cli::Progress progress("of the finest resolution", finest);
  options.progress = [&](Index resolution, int) { progress.update(resolution); };
  return stokes::solve_navier_stokes(problem, options, settings.force());
}

/// The library numbers the walls; the user knows them by their files.
template <class Work>
auto naming_files(const Settings& settings, const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    std::string message = error.what();
    for (std::size_t k = 0; k < settings.curves.size(); ++k)
      for (const char* lead : {"wall ", "walls ", " and "})
        if (std::string(error.what()).append(" ").find(lead + std::to_string(k) + ' ') !=
            std::string::npos) {
          message += " (wall " + std::to_string(k) + " is " + settings.curves[k].string() + ')';
          break;
        }
    throw InputError(message);
  }
}

std::array<double, 2> listed(const Point& p) { return {p.x, p.y}; }

/// Writes wall_K.npy, prints the loads, and returns them for the report.
cli::Json report_wall(const cli::Program& program, const stokes::Flow<>& flow, Index k) {
  const auto& nodes = flow.on_wall(k);
  std::vector<double> rows;
  Point moment{};
  double length = 0;
  for (const auto& node : nodes) {
    rows.insert(rows.end(), {node.position.x, node.position.y, node.traction.x, node.traction.y,
                             node.pressure, node.vorticity});
    moment += node.length * node.position;
    length += node.length;
  }
  io::write_npy(program.output("wall_" + std::to_string(k) + ".npy"), view(rows, nodes.size(), 6));
  const Point centre = moment / length;
  cli::Json wall;
  wall["nodes"] = flow.diagnostics().nodes[k];
  wall["force"] = listed(flow.force(k));
  wall["centre"] = listed(centre);
  wall["torque"] = flow.torque(k, centre);
  std::cout << "wall " << k << ": " << flow.diagnostics().nodes[k] << " nodes, force "
            << flow.force(k) << ", torque about its centre " << flow.torque(k, centre) << '\n';
  return wall;
}

/// Prints the errors, and warns of large ones.
void report_errors(cli::Program& program, const stokes::Problem<>& problem,
                   const stokes::Flow<>& flow, cli::Json& report) {
  const stokes::Diagnostics<double>& found = flow.diagnostics();
  report["speed"] = found.speed;
  report["wall_error"] = found.wall_error;
  report["extrapolation_error"] = found.extrapolation_error;
  report["volume_nodes"] = found.volume_nodes;
  report["volume_error"] = found.volume_error;
  report["iterations"] = found.iterations;
  report["stokes_solves"] = found.stokes_solves;
  report["continuation_steps"] = found.continuation_steps;
  if (problem.region == stokes::Region::outside)
    report["far_velocity"] = listed(flow.far_velocity());
  std::cout << std::setprecision(2) << "velocity error: " << found.wall_error << " on the walls";
  if (found.volume_error)
    std::cout << ", about " << *found.volume_error << " between them (" << found.volume_nodes
              << " nodes)";
  std::cout << '\n';
  if (std::max(found.wall_error, found.volume_error.value_or(0)) > 1e-4 * found.speed)
    program.warn("the velocity has fewer than four correct digits");
}

void run(cli::Program& program, Settings& settings) {
  settings.settle(program);
  const stokes::Problem<> problem = settings.problem();
  const auto probes = naming_files(settings, [&] { return read_probes(settings, problem); });
  const auto flow = naming_files(settings, [&] { return solve(settings, problem); });

  std::vector<double> rows;
  for (const Sample& s : flow.sample(probes))
    rows.insert(rows.end(), {s.velocity.x, s.velocity.y, s.pressure});
  io::write_npy(program.output("probes.npy"), view(rows, probes.size(), 3));

  cli::Json report;
  report["equations"] = settings.navier_stokes ? "navier-stokes" : "stokes";
  report["viscosity"] = settings.viscosity;
  report["quadrature"] = settings.quadrature;
  std::cout << std::setprecision(12);
  for (Index k = 0; k < std::ssize(problem.walls); ++k)
    report["walls"].push_back(report_wall(program, flow, k));
  report_errors(program, problem, flow, report);

  if (settings.picture_size > 0) {
    const Pictures pictures(problem, flow, settings.picture_size);
    io::write_npy(program.output("field.npy"), pictures.field());
    report["field"]["x"] = std::array{pictures.x_range().low, pictures.x_range().high};
    report["field"]["y"] = std::array{pictures.y_range().low, pictures.y_range().high};
    if (pictures.show_fluid()) {
      pictures.save_streamlines(program.output("streamlines.png"));
      pictures.save_pressure(program.output("pressure.png"));
    } else {
      program.warn("the fluid is too thin to draw: raise --picture-size");
    }
  }
  program.write_report(report);
  std::cout << "wrote " << program.out().string() << '\n';
}

} // namespace

int main(int argc, char** argv) {
  cli::Program program(
      "stokes",
      "Plane Stokes or steady Navier-Stokes flow, by boundary integrals. With no "
      "curve, a journal bearing.",
      "stokes --curve outer.csv --curve inner.csv --probes probes.csv --viscosity 0.1 "
      "--navier-stokes");
  Settings settings;
  settings.declare(program);
  return program.run(argc, argv, [&] { run(program, settings); });
}

} // namespace stokes_program

FARFIELD_END_SETUP
