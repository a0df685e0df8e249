#pragma once
/// A solver of its own for u_tt = c² ∇²u - ω₀² u on a square, which uses the boundaries through
/// their interface alone.

#include <farfield/dsl.hpp>
#include <farfield/kernel/sweep.hpp>
#include <farfield/verify/worst.hpp>
#include <farfield/wave/boundary/interface.hpp>

#include <cmath>
#include <numbers>

namespace klein_gordon {

using namespace farfield;

inline constexpr Update step = [] {
  const Expression &T = symbols::T, &X = derivative<"x">, &Z = derivative<"z">, &h = parameter<"h">;
  const Expression equation =
      T * T - parameter<"c2"> * (X * X + Z * Z) + pow<2>(parameter<"cutoff">);
  return advance(discretise(equation, central(T, h), central(X, h), central(Z, h)), field<"u">);
}();

/// In cells and steps. The cutoff is a fraction of the frequency of the Ricker source.
struct Problem {
  Index nodes = 81;
  Indices<2> source{40, 20};
  double courant = 0.5, frequency = 0.03, cutoff = 0.5;
  Index steps = 300;
};

/// The field on the square at every tenth step, one after another. With no condition, the square
/// is enlarged until nothing returns.
inline std::vector<double> solve(const Problem& problem,
                                 const wave::AnyCondition<double, 2>* condition) {
  const wave::Thickness room =
      condition != nullptr
          ? condition->thickness(1)
          : wave::Thickness{.added = Index(problem.courant * double(problem.steps) / 2) + 10};
  const auto model = Box<2>::of_shape({problem.nodes, problem.nodes});
  const Box<2> grid = model.grown(room.added), updated = grid.grown(-room.imposed);
  Field<double, 2> before(grid, 1), now(grid, 1), courant_squared(grid);
  courant_squared.fill(problem.courant * problem.courant);

  std::vector<std::unique_ptr<wave::Boundary<double, 2>>> sides;
  for (const Side side : all_sides<2>)
    if (condition != nullptr)
      sides.push_back(condition->place({.side = side,
                                        .model = model,
                                        .updated = updated,
                                        .owned = grid,
                                        .courant_squared = courant_squared.view(),
                                        .slowest = problem.courant,
                                        .fastest = problem.courant,
                                        .frequency = problem.frequency}));

  std::vector<double> frames;
  for (Index n = 0; n < problem.steps; ++n) {
    sweep<step, "x", "z">(
        updated, let<"u"> = levels(before, now, before), let<"c2"> = courant_squared,
        let<"h"> = 1.0, let<"cutoff"> = 2 * std::numbers::pi * problem.frequency * problem.cutoff);
    const double a = std::pow(std::numbers::pi * (problem.frequency * double(n) - 1.5), 2);
    before[problem.source] += (1 - 2 * a) * std::exp(-a);
    for (const auto& side : sides) side->correct(before, now);
    for (const auto& side : sides) side->impose(before, n);
    std::swap(before, now);
    if (n % 10 == 9) for_each_point(model, [&](const Indices<2>& p) { frames.push_back(now[p]); });
  }
  return frames;
}

/// The scoreboard's measure.
inline double error(const Problem& problem, const wave::AnyCondition<double, 2>& condition) {
  const std::vector<double> exact = solve(problem, nullptr), found = solve(problem, &condition);
  const auto frame = static_cast<std::size_t>(problem.nodes * problem.nodes);
  double difference = 0, size = 0;
  for (std::size_t first = 0; first < exact.size(); first += frame) {
    double d = 0, s = 0;
    for (std::size_t i = first; i < first + frame; ++i) {
      d += std::pow(found[i] - exact[i], 2);
      s += exact[i] * exact[i];
    }
    verify::keep_worst(difference, d);
    verify::keep_worst(size, s);
  }
  return std::sqrt(difference / size);
}

} // namespace klein_gordon
