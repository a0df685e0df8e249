#pragma once
/// What `poisson` prints and writes.

#include "known.hpp"
#include "pictures.hpp"
#include "settings.hpp"

#include <farfield/io.hpp>
#include <farfield/verify/worst.hpp>

#include <iostream>

FARFIELD_BEGIN_SETUP

namespace poisson_program {

struct Outcome {
  io::Array<> f, u;
  poisson::Report<> report;
  double plan_seconds = 0, solve_seconds = 0;
};

/// The largest error, or half its range where a constant is free.
inline double largest_error(const Outcome& outcome, const io::Array<>& exact) {
  double low = HUGE_VAL, high = -HUGE_VAL;
  for (std::size_t i = 0; i < exact.values.size(); ++i) {
    const double difference = outcome.u.values[i] - exact.values[i];
    low = std::min(low, difference);
    farfield::verify::keep_worst(high, difference);
  }
  return outcome.report.singular ? (high - low) / 2 : std::max(high, -low);
}

inline void write_results(cli::Program& program, const Settings& settings, const Chart& chart,
                          const Outcome& outcome) {
  const auto& [f, u, result, plan_seconds, solve_seconds] = outcome;
  cli::Json report;
  report["domain"] = settings.domain;
  report["shape"] = u.shape;
  report["order"] = settings.order;
  report["sigma"] = settings.sigma;
  report["singular"] = result.singular;
  report["defect"] = result.defect;
  report["relative_defect"] = result.relative_defect;
  report["compatible"] = result.compatible;
  report["iterations"] = result.iterations;
  report["plan_seconds"] = plan_seconds;
  report["solve_seconds"] = solve_seconds;

  std::cout << settings.domain << ", " << io::describe(u.shape) << " nodes, order "
            << settings.order << ": planned in " << plan_seconds << " s, solved in "
            << solve_seconds << " s\n";
  if (result.singular)
    std::cout << "singular: u has mean zero; compatibility defect " << result.defect << '\n';
  if (!result.compatible) {
    std::ostringstream text;
    text << "the data are not compatible: the defect is " << result.defect
         << ", so this is the solution for f less that constant";
    program.warn(text.str());
  }
  if (settings.demonstrates()) {
    const double error = largest_error(outcome, KnownSolution(chart, settings.periodic).solution());
    report["max_error"] = error;
    std::cout << "largest error against the known solution: " << error << '\n';
  }

  if (chart.solid())
    io::write_npy(program.output("solution.npy"), u.view<3>());
  else
    io::write_npy(program.output("solution.npy"), u.view<2>());
  if (!settings.arrays_only) {
    const Drawing solution(chart, u), source(chart, f);
    solution.plot("Solution", {.label = "u"}, 20).save(program.output("solution.png"));
    source.plot("Right-hand side", {.label = "f"}, 0).save(program.output("rhs.png"));
    io::write_vts(program.output("solution.vts"), solution.cartesian(0), solution.cartesian(1),
                  solution.cartesian(2), {{"u", solution.values()}, {"f", source.values()}});
  }
  program.write_report(report);
  std::cout << "wrote " << program.out().string() << '\n';
}

} // namespace poisson_program

FARFIELD_END_SETUP
