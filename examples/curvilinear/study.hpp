#pragma once
/// Tables 4 and 5 and figure 4 of Khakimzyanov and Chubarova (1997), computed again.

#include "paper.hpp"
#include "settings.hpp"

#include <farfield/io/plot.hpp>
#include <farfield/verify/worst.hpp>

#include <cstdio>

FARFIELD_BEGIN_SETUP

namespace curvilinear_program {

/// The paper does not say when it stops. This rule fits its counts on the smaller grids: sweep from
/// zero until the error against the exact potential is down to its final value.
inline Index sweeps_to_final_error(const Solver<double, Sor>& solver, double relaxation,
                                   double final) {
  const Grid<double>& grid = solver.grid();
  const Box<2> unknowns = grid.nodes().with(1, 0, grid.shape()[1] - 1);
  Field<double, 2> exact(grid.shape()), phi(grid.shape());
  for_each_point(grid.nodes(), [&](const Indices<2>& node) {
    exact[node] = paper::potential(grid.x()[node], grid.y()[node]);
    if (!unknowns.contains(node)) phi[node] = exact[node];
  });
  Index sweeps = 0;
  for (double error = HUGE_VAL; error > final * 1.01; ++sweeps) {
    error = 0;
    for_each_point(unknowns, [&](const Indices<2>& node) {
      const auto [i, j] = node;
      phi[node] -= relaxation * solver.weights().apply(phi, i, j) / solver.weights()(i, j, 0, 0);
      farfield::verify::keep_worst(error, std::abs(phi[node] - exact[node]));
    });
  }
  return sweeps;
}

inline cli::Json table4() {
  struct Row {
    Index n1, n2;
    double relaxation;
    Index sweeps;
    double error;
  };
  constexpr std::array<Row, 12> published{{{11, 6, 1.24, 4, 0.32e-1},
                                           {11, 11, 1.32, 4, 0.32e-1},
                                           {21, 11, 1.48, 11, 0.13e-1},
                                           {21, 21, 1.58, 19, 0.90e-2},
                                           {31, 31, 1.68, 39, 0.45e-2},
                                           {41, 21, 1.72, 35, 0.36e-2},
                                           {41, 41, 1.78, 64, 0.26e-2},
                                           {61, 61, 1.84, 133, 0.12e-2},
                                           {81, 41, 1.82, 148, 0.96e-3},
                                           {81, 81, 1.94, 283, 0.66e-3},
                                           {161, 81, 1.96, 442, 0.24e-3},
                                           {161, 161, 1.96, 896, 0.17e-3}}};
  std::puts(
      "Table 4: scheme 1 by SOR. Errors are divided by the largest potential. Both counts of\n"
      "sweeps use the paper's factor; our factor is the best for a small residual.\n\n"
      "              error              sweeps          factor\n"
      "  N1   N2   paper    ours       paper  ours    paper  ours");
  cli::Json rows;
  for (const Row& row : published) {
    Solver solver(paper::grid({row.n1, row.n2}), Placement::nodes, Sor{});
    Field<double, 2> phi(row.n1, row.n2);
    const double relaxation =
        solver.solve({.top = dirichlet(paper::potential)}, phi).relaxation.value_or(1);
    const double error = paper::error(solver.grid(), phi);
    const double relative = error / std::abs(paper::potential(0.5, 0.5));
    const Index sweeps = sweeps_to_final_error(solver, row.relaxation, error);
    std::printf("%4td %4td   %.1e  %.3e  %5td %5td    %.2f   %.3f\n", row.n1, row.n2, row.error,
                relative, row.sweeps, sweeps, row.relaxation, relaxation);
    cli::Json entry;
    entry["nodes"] = std::vector<long>{row.n1, row.n2};
    entry["error"] = relative;
    entry["paper_error"] = row.error;
    entry["sweeps"] = sweeps;
    entry["paper_sweeps"] = row.sweeps;
    entry["relaxation"] = relaxation;
    entry["paper_relaxation"] = row.relaxation;
    rows.push_back(entry);
  }
  return rows;
}

inline cli::Json table5() {
  const std::array<std::pair<Index, std::vector<double>>, 3> published{
      {{11, {0.31e-1, 0.95e-15, 0.35e-15}},
       {21, {0.22e-2, 0.11e-14, 0.55e-15}},
       {41, {0.15e-3, 0.12e-14, 0.68e-15}}}};
  std::puts("\nTable 5: the largest residual of the potential y at an interior node.\n\n"
            "       scheme 1              scheme 2              scheme 3\n"
            "   N   paper    ours         paper    ours         paper    ours");
  cli::Json rows;
  for (const auto& [n, theirs] : published) {
    const Grid<double> grid = paper::grid({n, n});
    std::vector<double> ours(3);
    std::printf("%4td", n);
    for (int s = 0; s < 3; ++s) {
      const Weights<double> weights = assemble(grid, static_cast<Placement>(s + 1));
      for_each_point(grid.nodes().grown(-1), [&](const Indices<2>& node) {
        farfield::verify::keep_worst(ours[s], std::abs(weights.apply(grid.y(), node[0], node[1])));
      });
      std::printf("   %.1e  %.4e", theirs[s], ours[s]);
    }
    std::puts("");
    cli::Json entry;
    entry["nodes"] = n;
    entry["residuals"] = ours;
    entry["paper_residuals"] = theirs;
    rows.push_back(entry);
  }
  return rows;
}

inline cli::Json figure4(io::Plot& plot) {
  const std::vector<double> sizes{11, 21, 41, 81, 161};
  std::puts("\nThe largest error on N x N nodes.\n\n"
            "scheme   N = 11      21          41          81          161");
  cli::Json rows;
  for (int scheme = 1; scheme <= 3; ++scheme) {
    std::vector<double> errors;
    std::printf("%6d ", scheme);
    for (const double size : sizes) {
      const Grid<double> grid = paper::grid({static_cast<Index>(size), static_cast<Index>(size)});
      Field<double, 2> phi(grid.shape());
      Solver(grid, static_cast<Placement>(scheme)).solve({.top = dirichlet(paper::potential)}, phi);
      errors.push_back(paper::error(grid, phi));
      std::printf("  %.4e", errors.back());
    }
    std::puts("");
    plot.line(sizes, errors, {.label = "scheme " + std::to_string(scheme), .markers = true});
    rows.push_back(errors);
  }
  return rows;
}

inline void run_study(cli::Program& program) {
  io::Plot plot({.title = "The three schemes on the paper's problem",
                 .x_label = "nodes along a side",
                 .y_label = "largest error",
                 .log_x = true,
                 .log_y = true});
  cli::Json report;
  report["table4"] = table4();
  report["table5"] = table5();
  report["errors"] = figure4(plot);
  plot.save(program.output("errors.png"));
  program.write_report(report);
}

} // namespace curvilinear_program

FARFIELD_END_SETUP
