/// Potential flow, capacitance and scattering outside a body, on a small ring.

#include "study.hpp"

namespace {

cli::Json solve(cli::Program& program, const app::Settings& settings) {
  using namespace app;
  const Setup setup(settings);
  const auto run = settings.problem == "flow"          ? run_flow
                   : settings.problem == "capacitance" ? run_capacitance
                                                       : run_scattering;
  cli::Json report = run(program, settings, setup);

  MeshOptions<double> coarse = setup.options;
  coarse.refine = 0;
  Drawing(program, mesh_ring(setup.shape.body, coarse))
      .edges("mesh.png", "The mesh before refinement");
  if (setup.shape.closed_gap > 0)
    std::cout << "closed a blunt trailing edge " << setup.shape.closed_gap << " wide\n";
  if (settings.problem == "flow" && settings.dimension == 2 && !setup.mesh.trailing_edge &&
      !setup.shape.body.corners.empty() && !settings.circulation)
    program.warn("the body has corners but no trailing edge, so its circulation is 0");
  report["problem"] = settings.problem;
  report["dimension"] = settings.dimension;
  report["order"] = settings.order;
  report["radius"] = setup.mesh.radius;
  report["nodes"] = setup.mesh.nodes.size();
  report["elements"] = setup.mesh.elements.size();
  report["corners"] = setup.shape.body.corners.size();
  report["trailing_edge"] = setup.mesh.trailing_edge;
  report["closed_gap"] = setup.shape.closed_gap;
  return report;
}

} // namespace

int main(int argc, char** argv) {
  cli::Program program(
      "exterior",
      "Solves for potential flow, capacitance or scattering outside a body, with "
      "a far-field condition on a circle close round it.",
      "exterior --body ellipse:1,0.5 --radius 1.5 --order 3\n"
      "exterior --body joukowski:0.1,0.05 --angle 5\n"
      "exterior --problem capacitance --body circle:1 --centre 0.5,0\n"
      "exterior --problem scattering --body circle:1 --wavenumber 10 --dimension 3\n"
      "exterior --study");
  app::Settings settings;
  settings.declare(program);
  return program.run(argc, argv, [&] {
    settings.resolve(program);
    cli::Json report =
        settings.study ? app::run_study(program, settings.refine) : solve(program, settings);
    report["refine"] = settings.refine;
    program.write_report(report);
    std::cout << "results are in " << program.out().string() << '\n';
  });
}
