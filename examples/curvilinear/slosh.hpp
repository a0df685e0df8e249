#pragma once
/// Water released from a cosine, over a bump or the user's bottom.

#include "solve.hpp"

FARFIELD_BEGIN_SETUP

namespace curvilinear_program {

inline std::function<double(double)> depth_profile(const Settings& s) {
  if (!s.depths)
    return [=](double x) {
      const double from_crest = (x / s.length - 0.4) / 0.18;
      return s.depth * (1 - s.bump * std::exp(-from_crest * from_crest));
    };
  const io::Array<double> array = io::open_array(*s.depths).read<double>();
  const Index count = std::ssize(array.values);
  if (count < 2 || std::ranges::max(array.shape) != count)
    throw InputError("--depths ", s.depths->string(), " has the shape ", spelled(array.shape),
                     " but must be a list of at least two depths");
  return [depths = array.values, count, length = s.length](double x) {
    const double at = x / length * static_cast<double>(count - 1);
    const Index k = std::min(static_cast<Index>(at), count - 2);
    return std::lerp(depths[k], depths[k + 1], at - static_cast<double>(k));
  };
}

/// The state of the tank at evenly spaced times.
struct History {
  static constexpr Index frames_per_period = 32;

  std::vector<double> times, surfaces, volumes, energies;
  std::vector<double> modes; ///< The share of the starting cosine in the surface.

  void record(const auto& tank, double k) {
    const View<const double, 1> eta = tank.elevation();
    double mode = 0;
    for (Index i = 0; i < eta.size(); ++i) {
      surfaces.push_back(eta(i));
      mode +=
          eta(i) * std::cos(k * tank.grid().x()(i, 0)) * (i == 0 || i + 1 == eta.size() ? 0.5 : 1);
    }
    modes.push_back(mode);
    times.push_back(tank.time());
    volumes.push_back(tank.volume());
    energies.push_back(tank.energy());
  }

  /// From the zeros of the mode, over whole periods; nothing if there was less than one.
  [[nodiscard]] std::optional<double> frequency() const {
    std::vector<double> zeros;
    for (std::size_t n = 1; n < modes.size(); ++n)
      if ((modes[n - 1] < 0) != (modes[n] < 0))
        zeros.push_back(
            std::lerp(times[n - 1], times[n], modes[n - 1] / (modes[n - 1] - modes[n])));
    if (zeros.size() < 3) return {};
    const std::size_t halves = (zeros.size() - 1) / 2 * 2;
    return std::numbers::pi * static_cast<double>(halves) / (zeros[halves] - zeros[0]);
  }

  static double drift(const std::vector<double>& values) {
    const auto [low, high] = std::ranges::minmax(values);
    return low == high ? 0 : std::max(high - values[0], values[0] - low) / values[0];
  }
};

inline void write_surfaces(cli::Program& program, const History& history,
                           const Grid<double>& grid) {
  const Index frames = std::ssize(history.times), columns = grid.shape()[0];
  const auto surfaces = view(history.surfaces, frames, columns);
  const auto x = grid.x().slice(1, 0);
  io::write_npy(program.output("surface.npy"), surfaces);
  io::write_npy(program.output("times.npy"), history.times);
  io::write_npy(program.output("volume.npy"), history.volumes);
  io::write_npy(program.output("energy.npy"), history.energies);

  io::Plot map({.title = "The surface through time", .x_label = "t", .y_label = "x"});
  map.heat_map(surfaces, {0, history.times.back()}, {0, x(columns - 1)},
               {.label = "elevation", .colours = io::Colours::diverging});
  map.save(program.output("history.png"));

  io::Plot profiles(
      {.title = "The surface in the last half period", .x_label = "x", .y_label = "elevation"});
  for (Index back = History::frames_per_period / 2; back >= 0; back -= 4)
    if (const Index frame = frames - 1 - back; frame >= 0)
      profiles.line(x, surfaces.slice(0, frame),
                    {.label = "t = " + std::to_string(history.times[frame]).substr(0, 5)});
  profiles.save(program.output("surface.png"));
}

template <class Method>
void run_tank(cli::Program& program, const Settings& s, const Method& method) {
  const Basin<double> basin{s.length, depth_profile(s), s.gravity, s.shape({65, 17}),
                            s.placement()};
  const Index columns = basin.shape[0];
  if (s.mode < 1 || s.mode > (columns - 1) / 2)
    throw InputError("--mode must be from 1 to ", (columns - 1) / 2, " on this grid, not ", s.mode);
  if (!(s.periods > 0)) throw InputError("--periods must be positive, not ", s.periods);
  s.require_memory(basin.shape);
  io::require_memory(s.periods * History::frames_per_period * static_cast<double>(columns) * 2 *
                         sizeof(double),
                     "the history of the surface");
  const double k = s.mode * std::numbers::pi / s.length;
  Tank<double, Method> tank(
      basin, [&](double x) { return s.amplitude * std::cos(k * x); }, {}, method);

  const double linear = std::sqrt(s.gravity * k * std::tanh(k * tank.volume() / s.length));
  const double duration = s.periods * 2 * std::numbers::pi / linear;
  const auto frames = static_cast<Index>(std::ceil(s.periods * History::frames_per_period));
  History history;
  cli::Progress progress("frames", frames);
  for (Index frame = 0; frame <= frames; ++frame) {
    tank.advance_to(duration * static_cast<double>(frame) / static_cast<double>(frames));
    history.record(tank, k);
    progress.update(frame);
  }

  cli::Json report;
  report["scheme"] = s.scheme;
  report["solver"] = s.solver;
  report["nodes"] = std::vector<long>{columns, basin.shape[1]};
  report["solves"] = tank.solves();
  report["iterations"] = tank.iterations();
  report["linear_frequency"] = linear;
  const double volume = History::drift(history.volumes), energy = History::drift(history.energies);
  report["volume_drift"] = volume;
  report["energy_drift"] = energy;
  std::printf("%td solves to t = %.4g; the volume drifted by %.1e and the energy by %.1e\n",
              tank.solves(), tank.time(), volume, energy);
  if (const auto frequency = history.frequency()) {
    report["frequency"] = *frequency;
    std::printf("frequency %.5f; linear theory for the mean depth gives %.5f\n", *frequency,
                linear);
  }
  if (energy > 0.01)
    program.warn("the energy drifted by over 1%: the grid does not resolve this wave");
  write_surfaces(program, history, tank.grid());
  write_potential(program, tank.grid(), tank.potential(), "Potential at the end of the run");
  program.write_report(report);
}

} // namespace curvilinear_program

FARFIELD_END_SETUP
