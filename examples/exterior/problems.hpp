#pragma once
/// The three problems. Each solves, writes its files and returns its figures for the report.

#include "drawing.hpp"

#include <farfield/io/npy_writer.hpp>
#include <farfield/io/vtk.hpp>

#include <iostream>

FARFIELD_BEGIN_SETUP

namespace app {

/// A table with the row `row(item)` for each item.
template <class Items, class Row>
io::Array<> table_of(const Items& items, Row row) {
  io::Array<> table{{std::ssize(items), 0}, {}};
  for (const auto& item : items) {
    const auto cells = row(item);
    table.shape[1] = std::ssize(cells);
    table.values.insert(table.values.end(), cells.begin(), cells.end());
  }
  return table;
}

/// Writes probes.npy with `row(place, sample)`. A probe outside the ring is bad input, so this must
/// come before any other output.
template <class Scalar, class Row>
void write_probes(const cli::Program& program, const Setup& setup,
                  const Solution<double, Scalar>& solution, Row row) {
  if (!setup.probes) return;
  Index number = 0;
  const io::Array<> table = table_of(setup.probes->points<2>(), [&](const auto& point) {
    try {
      const Place place{point[0], point[1]};
      const auto cells = row(place, solution.at(place));
      ++number;
      return cells;
    } catch (const InputError& error) {
      throw InputError(setup.probes->where(number), ": ", error.what());
    }
  });
  io::write_npy(program.output("probes.npy"), table);
}

/// Writes body.npy with the rows (x, y, first, second).
inline void write_body(const cli::Program& program, const Mesh<double>& mesh, const Values& first,
                       const Values& second) {
  io::write_npy(program.output("body.npy"), table_of(nodes_of(mesh.body), [&](std::size_t node) {
                  return std::array{mesh.nodes[node].x, mesh.nodes[node].y, first[node],
                                    second[node]};
                }));
}

inline Values on_body(const Mesh<double>& mesh, const Values& values) {
  return each(nodes_of(mesh.body), [&](std::size_t node) { return values[node]; });
}

inline std::array<double, 2> components(const Place& p) { return {p.x, p.y}; }

inline std::array<double, 3> value_and_gradient(const Place&, const Solution<double>::Sample& s) {
  return {s.value, s.gradient.x, s.gradient.y};
}

inline cli::Json run_flow(const cli::Program& program, const Settings& settings,
                          const Setup& setup) {
  const Mesh<double>& mesh = setup.mesh;
  const auto flow = potential_flow(mesh, {.order = settings.order,
                                          .angle = settings.angle * degree,
                                          .circulation = settings.circulation,
                                          .outflow = settings.flux});
  const Values& potential = flow.potential.values;
  const Values& pressure = flow.pressure_coefficient;
  write_probes(program, setup, flow.potential, value_and_gradient);
  write_body(program, mesh, potential, pressure);
  const Drawing drawing(program, mesh);
  io::write_vtu(program.output("field.vtu"), drawing.cells(),
                {{"potential", potential},
                 {"velocity", table_of(flow.velocity, components)},
                 {"pressure_coefficient", pressure}});

  const bool plane = mesh.space == Space::plane;
  // Contours would pile up on the cut across which a circulating potential jumps.
  drawing.field("potential.png", "Total potential", potential, {.label = "φ"},
                flow.potential.circulation == 0 ? potential : Values{});
  drawing.close_up("pressure.png", "Pressure coefficient", pressure,
                   {.label = "Cp", .colours = io::Colours::diverging, .range = io::Range{-1, 1}},
                   plane && settings.flux == 0 ? stream_function(mesh, flow.velocity) : Values{});
  drawing.surface("pressure coefficient", on_body(mesh, pressure), true);

  cli::Json report;
  report["angle"] = settings.angle;
  report["flux"] = settings.flux;
  report["added_mass"] = flow.added_mass;
  report["lowest_pressure_coefficient"] = std::ranges::min(on_body(mesh, pressure));
  std::cout << "added mass " << flow.added_mass[0][0] << " along x, " << flow.added_mass[1][1]
            << " along y\n";
  if (!plane) return report;

  // Airfoil practice: about the quarter chord, positive nose up.
  const Polygon<double> body = body_points(mesh);
  const Place nose = std::ranges::max(body, {}, [&](const Place& p) { return norm(p - body[0]); });
  const auto load = pressure_load(flow, nose + (body[0] - nose) / 4.0);
  report["circulation"] = flow.potential.circulation;
  report["chord"] = flow.chord;
  report["lift"] = flow.lift;
  report["lift_coefficient"] = flow.lift_coefficient;
  report["pressure_force_coefficient"] = components(load.force / flow.chord);
  if (mesh.trailing_edge) report["moment_coefficient"] = -load.moment / (flow.chord * flow.chord);
  std::cout << "lift coefficient " << flow.lift_coefficient << '\n';
  return report;
}

inline cli::Json run_capacitance(const cli::Program& program, const Settings& settings,
                                 const Setup& setup) {
  const Mesh<double>& mesh = setup.mesh;
  const LaplaceSolver solver(mesh, {.data = BodyData::dirichlet, .order = settings.order});
  const auto potential = solver.solve([](const Place&) { return 1.0; });
  write_probes(program, setup, potential, value_and_gradient);
  const std::vector<Place> gradient = potential.gradients();
  const Values strength = each(gradient, [](const Place& g) { return norm(g); });
  write_body(program, mesh, potential.values, strength);
  const Drawing drawing(program, mesh);
  io::write_vtu(
      program.output("field.vtu"), drawing.cells(),
      {{"potential", potential.values},
       {"electric_field", table_of(gradient, [](const Place& g) { return components(-g); })}});
  drawing.field("potential.png", "Potential of a conductor", potential.values, {.label = "φ"},
                potential.values);
  drawing.surface("surface charge", on_body(mesh, strength));

  cli::Json report;
  report["capacitance"] = -potential.flux;
  std::cout << "capacitance " << -potential.flux << " times the permittivity\n";
  return report;
}

inline cli::Json run_scattering(const cli::Program& program, const Settings& settings,
                                const Setup& setup) {
  using Complex = std::complex<double>;
  const Mesh<double>& mesh = setup.mesh;
  const double angle = settings.angle * degree;
  const BodyData data = settings.surface == "soft" ? BodyData::dirichlet : BodyData::neumann;
  const HelmholtzSolver solver(
      mesh, {.wavenumber = settings.wavenumber, .data = data, .order = settings.order});
  const auto scattered = solver.scattered(angle);
  write_probes(program, setup, scattered, [&](const Place& place, const auto& sample) {
    const Complex total = sample.value + solver.incident(place, angle);
    return std::array{total.real(), total.imag()};
  });

  std::vector<Complex> total = scattered.values;
  for (std::size_t i = 0; i < total.size(); ++i) total[i] += solver.incident(mesh.nodes[i], angle);
  const auto real = [](const Complex& z) { return z.real(); };
  const auto imag = [](const Complex& z) { return z.imag(); };
  const Values amplitude = each(total, [](const Complex& z) { return std::abs(z); });
  write_body(program, mesh, each(total, real), each(total, imag));
  const Drawing drawing(program, mesh);
  io::write_vtu(program.output("field.vtu"), drawing.cells(),
                {{"total_real", each(total, real)},
                 {"total_imaginary", each(total, imag)},
                 {"scattered_real", each(scattered.values, real)},
                 {"scattered_imaginary", each(scattered.values, imag)}});
  drawing.field("scattered.png", "Scattered wave", each(scattered.values, real),
                {.label = "real part", .colours = io::Colours::diverging});
  drawing.field("amplitude.png", "Total wave", amplitude, {.label = "amplitude"});
  drawing.surface("amplitude", on_body(mesh, amplitude));

  cli::Json report;
  report["angle"] = settings.angle;
  report["wavenumber"] = settings.wavenumber;
  report["surface"] = settings.surface;
  report["largest_amplitude"] = std::ranges::max(amplitude);
  std::cout << "largest amplitude " << std::ranges::max(amplitude) << '\n';
  return report;
}

} // namespace app

FARFIELD_END_SETUP
