#pragma once
/// One solve, on the user's grid or the paper's.

#include "paper.hpp"
#include "pictures.hpp"

#include <farfield/io/open.hpp>

#include <chrono>
#include <cstdio>

FARFIELD_BEGIN_SETUP

namespace curvilinear_program {

inline std::string spelled(const auto& shape) {
  std::string text;
  for (const auto extent : shape) text += (text.empty() ? "" : ", ") + std::to_string(extent);
  return "[" + text + "]";
}

/// Reads an array of the given shape. A single row or column passes for a list.
template <std::size_t Rank>
std::vector<double> read_values(const std::filesystem::path& path, const Indices<Rank>& shape,
                                const char* flag) {
  const io::ArrayFile file = io::open_array(path);
  auto found = file.shape();
  if (Rank == 1) std::erase(found, 1);
  if (!std::ranges::equal(found, shape))
    throw InputError(flag, " ", path.string(), " has the shape ", spelled(file.shape()),
                     " but the grid needs ", spelled(shape));
  return file.read<double>().values;
}

template <std::size_t Rank>
Values<double, Rank> number_or_file(const std::string& text, const Indices<Rank>& shape,
                                    const char* flag) {
  char* end = nullptr;
  std::strtod(text.c_str(), &end);
  if (*end == '\0') return cli::number(text, flag);
  const std::vector<double> values = read_values(text, shape, flag);
  return view(values.data(), shape);
}

inline Condition<double> read_condition(const std::optional<std::string>& text, Index nodes,
                                        const char* flag) {
  if (!text) return {};
  const std::size_t colon = text->find(':');
  const std::string kind = text->substr(0, colon);
  if (kind != "dirichlet" && kind != "neumann")
    throw InputError(flag, " takes dirichlet:V or neumann:V, not '", *text, "'");
  return {
      kind == "dirichlet" ? Kind::dirichlet : Kind::neumann,
      number_or_file<1>(colon == std::string::npos ? "0" : text->substr(colon + 1), {nodes}, flag)};
}

inline Grid<double> read_grid(const Settings& settings) {
  if (!settings.grid) {
    settings.require_memory(settings.shape({81, 81}));
    return paper::grid(settings.shape({81, 81}));
  }
  const io::ArrayFile file = io::open_array(*settings.grid);
  if (file.rank() != 3 || file.shape()[0] != 2)
    throw InputError("--grid ", settings.grid->string(), " has the shape ", spelled(file.shape()),
                     " but a grid is [2, N1, N2]");
  settings.require_memory({file.shape()[1], file.shape()[2]});
  const io::Array<double> xy = file.read<double>();
  return {xy.view<3>().slice(0, 0), xy.view<3>().slice(0, 1)};
}

inline void run_solve(cli::Program& program, const Settings& s) {
  const Grid<double> grid = read_grid(s);
  const auto [n1, n2] = grid.shape();
  Problem<double> problem{
      read_condition(s.left, n2, "--left"), read_condition(s.right, n2, "--right"),
      read_condition(s.bottom, n1, "--bottom"), read_condition(s.top, n1, "--top")};
  problem.allowed_imbalance = s.allowed_imbalance;
  if (s.surface) problem.top = dirichlet(read_values<1>(*s.surface, {n1}, "--surface"));
  if (s.source) problem.source = number_or_file(*s.source, grid.shape(), "--source");
  const bool papers_problem = !(s.surface || s.left || s.right || s.bottom || s.top || s.source);
  if (papers_problem && s.grid)
    throw InputError("--grid needs data: give --surface, or a condition on a side");
  if (papers_problem) problem.top = dirichlet(paper::potential);

  std::vector<double> values = s.guess ? read_values(*s.guess, grid.shape(), "--guess")
                                       : std::vector<double>(static_cast<std::size_t>(n1 * n2));
  const View<double, 2> phi = view(values, n1, n2);
  Report<double> result;
  const auto start = std::chrono::steady_clock::now();
  s.with_method([&](const auto& method) {
    result = Solver(grid, s.placement(), method)
                 .solve(problem, phi, s.guess ? Start::warm : Start::cold);
  });
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;

  cli::Json report;
  report["scheme"] = s.scheme;
  report["solver"] = s.solver;
  report["nodes"] = std::vector<long>{n1, n2};
  report["iterations"] = result.iterations;
  report["residual"] = result.residual;
  report["imbalance"] = result.imbalance;
  report["seconds"] = seconds.count();
  if (result.relaxation) report["relaxation"] = *result.relaxation;
  std::printf("scheme %d on %td x %td nodes by %s: residual %.1e after %td iterations, %.3f s\n",
              s.scheme, n1, n2, s.solver.c_str(), result.residual, result.iterations,
              seconds.count());
  if (papers_problem) {
    report["max_error"] = paper::error(grid, phi);
    std::printf("largest error against the exact potential: %.4e\n", paper::error(grid, phi));
  }
  write_potential(program, grid, phi, "Potential, scheme " + std::to_string(s.scheme));
  program.write_report(report);
}

} // namespace curvilinear_program

FARFIELD_END_SETUP
