#pragma once
/// The models and sources of the scoreboard.

#include <scoreboard/measure.hpp>

namespace scoreboard {

/// The unit square on 201² nodes, until the time 2.
inline Case<2> square(const std::string& name, std::vector<std::array<double, 2>> sources,
                      double lower_speed = 1) {
  const double h = 0.005, dt = 0.5 * h / lower_speed;
  return {.name = name,
          .speeds =
              model<2>({201, 201}, [&](const auto& p) { return p[1] > 100 ? lower_speed : 1; }),
          .spacing = h,
          .dt = dt,
          .frequency = 10,
          .steps = std::lround(2 / dt),
          .sources = std::move(sources)};
}

inline std::vector<Case<2>> plane_cases() {
  return {square("A", {{0.5, 0.5}}),
          square("B", {{0.5, 0.1}}),
          square("C", {{0.15, 0.15}}),
          square("D", {{0.2, 0.25}, {0.8, 0.3}, {0.45, 0.8}}),
          square("E", {{0.5, 0.3}}, 2),
          // Its slow modes meet the ends at grazing angles, and go on doing so.
          {.name = "waveguide",
           .speeds = uniform<2>({201, 41}),
           .steps = 1600,
           .sources = {{60, 12}},
           .waveguide = true},
          // The near field of a source on the model's edge is mostly evanescent.
          {.name = "edge", .speeds = uniform<2>({301, 61}), .steps = 800, .sources = {{50, 0}}}};
}

inline Case<3> cube(Index nodes = 51) {
  const auto at = [nodes](double fraction) {
    return std::round(fraction * static_cast<double>(nodes - 1));
  };
  return {.name = "3D",
          .speeds = uniform<3>({nodes, nodes, nodes}),
          .frequency = 1.0 / 15,
          .steps = 3 * nodes + 45,
          .sources = {{at(0.5), at(0.3), at(0.2)}}};
}

} // namespace scoreboard
