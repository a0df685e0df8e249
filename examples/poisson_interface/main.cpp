/// poisson_interface: a solution that jumps across a star-shaped curve in the unit disk.

#include "interface.hpp"

#include <common/program.hpp>
#include <farfield/io.hpp>
#include <farfield/verify/worst.hpp>
#include <poisson/pictures.hpp>

#include <iostream>

namespace poisson_interface_program {
namespace {

using poisson_program::Chart, poisson_program::Drawing;

struct Exact {
  double u;
  Point gradient;
  double f;
};

Exact inner(const Point& p) {
  const double u = std::exp(p.x + p.y / 2);
  return {u, {u, u / 2}, 1.25 * u};
}

Exact outer(const Point& p) {
  const double a = 2 * p.x + 0.3, b = 3 * p.y - 0.2, u = std::sin(a) * std::cos(b) / 2;
  return {u, {std::cos(a) * std::cos(b), -1.5 * std::sin(a) * std::sin(b)}, -13 * u};
}

/// The curve ρ = 0.45 + 0.08 sin 5t round a centre, with the jumps of the two solutions.
Interface star(const Point& centre) {
  constexpr int count = 96;
  Interface::Samples samples;
  for (int k = 0; k < count; ++k) {
    const double t = 2 * std::numbers::pi * k / count, radius = 0.45 + 0.08 * std::sin(5 * t);
    const Point ray{std::cos(t), std::sin(t)}, p = centre + radius * ray;
    const Point normal = radius * ray - 0.4 * std::cos(5 * t) * perpendicular(ray);
    samples.x.push_back(p.x);
    samples.y.push_back(p.y);
    samples.jump.push_back(outer(p).u - inner(p).u);
    samples.slope_jump.push_back(dot(outer(p).gradient - inner(p).gradient, normal) / norm(normal));
    samples.source_jump.push_back(outer(p).f - inner(p).f);
  }
  return Interface(samples);
}

} // namespace

int main(int argc, char** argv) {
  cli::Program program("poisson_interface",
                       "Solves ∇²u = f on the unit disk with given jumps in u and ∂u/∂n across a "
                       "curve, and compares with the exact solution.",
                       "poisson_interface --radii 129 --centre 0.3,-0.1");
  int radii = 129;
  std::vector<double> centre{0.15, 0.1};
  program.option("--radii", radii, "Nodes along the radius; there are four times as many angles");
  program.option("--centre", centre, "X,Y of the curve's centre");
  program.add_out();

  return program.run(argc, argv, [&] {
    if (centre.size() != 2) throw InputError("--centre takes X,Y, not ", centre.size(), " numbers");
    io::require_memory(800.0 * radii * radii, "the grid");
    const poisson::Grid grid(poisson::Disk{}, {radii, 4 * Index{radii}});
    const Interface interface = star({centre[0], centre[1]});
    const auto exact = [&](double x, double y) {
      return interface.encloses({x, y}) ? inner({x, y}) : outer({x, y});
    };
    const auto solution = [&](double x, double y) { return exact(x, y).u; };

    auto u = grid.sample([&](double x, double y) { return exact(x, y).f; });
    solve_across(interface, grid, u, grid.sample(poisson::Wall::outer, solution));

    auto error = grid.sample(solution);
    double worst = 0;
    for_each_point(grid.box(), [&](const auto& node) {
      error[node] = u[node] - error[node];
      farfield::verify::keep_worst(worst, std::abs(error[node]));
    });
    std::cout << "largest error " << worst << '\n';

    io::write_npy(program.output("solution.npy"), u);
    const Chart chart(grid);
    Drawing(chart, u)
        .plot("A solution with jumps", {.label = "u"}, 0)
        .save(program.output("solution.png"));
    Drawing(chart, error)
        .plot("Its error", {.label = "error", .colours = io::Colours::diverging}, 0)
        .save(program.output("error.png"));
    cli::Json report;
    report["max_error"] = worst;
    program.write_report(report);
  });
}

} // namespace poisson_interface_program
