/// poisson_flow: viscous flow in the unit disk, with four fast solves to a time step.

#include "flow.hpp"

#include <common/program.hpp>
#include <farfield/io.hpp>
#include <farfield/verify/worst.hpp>
#include <poisson/pictures.hpp>

#include <iostream>

namespace poisson_flow_program {
namespace {

using poisson_program::Chart, poisson_program::Drawing;

/// Four decaying cells, ψ = A J₂(kr) cos 2(θ - t) exp(-νk²t), carried round by the rigid rotation
/// ψ = (1 - r²)/2. The cells do not advect themselves because their ω is k²ψ, so this is exact.
/// k is a zero of J₂, so that no fluid crosses the wall.
struct Cells {
  static constexpr double k = 5.135622301840683, amplitude = 0.2;
  double viscosity;

  /// By Bessel's integral, on which the trapezoidal rule is exact to rounding.
  static double bessel(int n, double x) {
    constexpr int count = 16;
    double sum = 0;
    for (int j = 0; j < count; ++j) {
      const double t = std::numbers::pi * (j + 0.5) / count;
      sum += std::cos(n * t - x * std::sin(t));
    }
    return sum / count;
  }

  [[nodiscard]] double pattern(double theta, double t) const {
    return amplitude * std::cos(2 * (theta - t)) * std::exp(-viscosity * k * k * t);
  }
  [[nodiscard]] double vorticity(double x, double y, double t) const {
    return 2 + k * k * bessel(2, k * std::hypot(x, y)) * pattern(std::atan2(y, x), t);
  }
  [[nodiscard]] double wall_speed(double theta, double t) const {
    return 1 - k * bessel(1, k) * pattern(theta, t);
  }
};

/// Two shielded vortices side by side, which travel along x into the wall. Their velocity is
/// negligible there at first.
double dipole(double x, double y) {
  const auto vortex = [x](double across) {
    const double s = ((x - 0.2) * (x - 0.2) + across * across) / (0.15 * 0.15);
    return 20 * (1 - s) * std::exp(-s);
  };
  return vortex(y - 0.15) - vortex(y + 0.15);
}

} // namespace

int main(int argc, char** argv) {
  cli::Program program(
      "poisson_flow",
      "Solves the Navier-Stokes equations in the unit disk and draws the vorticity.",
      "poisson_flow --flow cells --radii 33 --angles 64 --time 1 --steps 200");
  std::string name = "dipole";
  int radii = 161, angles = 384, steps = 4000, frames = 4;
  double viscosity = 1e-3, duration = 6;
  program.choice(
      "--flow", name, {"dipole", "cells"},
      "A vortex pair that hits the wall, or an exact decaying flow whose error is reported");
  program.option("--radii", radii, "Nodes along the radius");
  program.option("--angles", angles, "Nodes round the disk; even");
  program.option("--viscosity", viscosity, "ν");
  program.option("--time", duration, "When to stop");
  program.option("--steps", steps, "Time steps");
  program.option("--frames", frames, "Pictures after the first");
  program.add_out();

  return program.run(argc, argv, [&] {
    if (viscosity <= 0 || duration <= 0)
      throw InputError("--viscosity and --time must be positive, not ", viscosity, " and ",
                       duration);
    if (frames < 1 || steps < frames)
      throw InputError("--frames must be from 1 to the number of steps, ", steps, ", not ", frames);
    io::require_memory(300.0 * radii * angles, "the grid");
    const DiskGrid grid(poisson::Disk{}, {radii, angles});
    const bool exact = name == "cells";
    const Cells cells{viscosity};
    const auto cells_at = [&](double t) {
      return grid.sample([&](double x, double y) { return cells.vorticity(x, y, t); });
    };
    const double dt = duration / steps;
    Flow flow(grid, viscosity, dt, exact ? cells_at(0) : grid.sample(dipole));

    const double peak = exact ? 5 : 10;
    const auto draw = [&](long frame) {
      std::ostringstream title;
      title << "Vorticity at t = " << flow.time();
      Drawing(Chart(grid), flow.vorticity())
          .plot(title.str(),
                {.label = "ω", .colours = io::Colours::diverging, .range = io::Range{-peak, peak}},
                0)
          .save(program.output("vorticity" + std::to_string(frame) + ".png"));
    };
    draw(0);
    std::vector<double> speed(angles);
    cli::Progress progress("steps", steps);
    for (long step = 1, frame = 1; step <= steps; ++step) {
      if (exact)
        std::ranges::transform(grid.nodes(1), speed.begin(), [&](double theta) {
          return cells.wall_speed(theta, dt * double(step));
        });
      flow.step(speed);
      if (step * frames >= frame * steps) draw(frame++);
      progress.update(step);
    }

    io::write_npy(program.output("vorticity.npy"), flow.vorticity());
    io::write_npy(program.output("stream_function.npy"), flow.stream_function());
    cli::Json report;
    report["time"] = flow.time();
    if (exact) {
      const auto expected = cells_at(duration);
      double worst = 0;
      for_each_point(grid.box(), [&](const auto& node) {
        farfield::verify::keep_worst(worst, std::abs(flow.vorticity()[node] - expected[node]));
      });
      report["max_error"] = worst;
      std::cout << "largest error in the vorticity " << worst << '\n';
    }
    program.write_report(report);
    std::cout << "wrote " << program.out().string() << '\n';
  });
}

} // namespace poisson_flow_program
