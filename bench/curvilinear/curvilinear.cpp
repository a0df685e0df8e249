// One timed solve, printed as JSON.
//
//   bench_curvilinear GRID N SCHEME multigrid ROUNDS
//   bench_curvilinear GRID N SCHEME save DIRECTORY                  the system, for other solvers
//   bench_curvilinear GRID N SCHEME pfmg KRYLOV SWEEPS SKIP WEIGHT LIMIT
//   bench_curvilinear GRID N SCHEME distributed                     under mpirun

#include "grids.hpp"
#ifdef FARFIELD_WITH_HYPRE
#include "pfmg.hpp"
#endif

#include <common/json.hpp>
#include <common/timing.hpp>
#include <farfield/io.hpp>

#include <fstream>
#include <iostream>

using namespace bench;

namespace {

cli::Json summary(double time, const Report<double>& report) {
  cli::Json result;
  result["seconds"] = time;
  result["iterations"] = report.iterations;
  result["residual"] = report.residual;
  return result;
}

/// getrusage would count the memory of the process that started this one.
double peak_bytes() {
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != "VmHWM:") {
  }
  double kilobytes = 0;
  status >> kilobytes;
  return 1024 * kilobytes;
}

/// From the coordinates to the potential, on memory that has not been used before.
cli::Json multigrid(Mapping mapping, Index n, Placement scheme, int rounds) {
  const double idle = peak_bytes();
  const Grid<double> grid({n, n}, mapping);
  Field<double, 2> phi(n, n);
  Report<double> report;
  double peak = 0;
  const double time = best_seconds(rounds, [&] {
    report = Solver(grid, scheme, Multigrid{tolerance}).solve(surface_problem(), phi);
    if (peak == 0) peak = peak_bytes();
  });
  cli::Json result = summary(time, report);
  result["doubles_per_node"] = (peak - idle) / sizeof(double) / static_cast<double>(n * n);
  return result;
}

/// The peers are given these for nothing.
struct Equations {
  Weights<double> weights;
  curvilinear::detail::System<double> system;
  Field<double, 2> load;

  Equations(const Grid<double>& grid, Placement scheme)
      : weights(assemble(grid, scheme)),
        system{weights, grid.nodes().with(1, 0, grid.shape()[1] - 1)}, load(system.vector()) {
    curvilinear::detail::load(system, grid, surface_problem(), load);
  }

  void save(const std::filesystem::path& directory) const {
    const auto [n1, n2] = system.unknowns.shape();
    Field<double, 4> all(Index{3}, Index{3}, n1, n2);
    for_each_point(all.box(),
                   [&](const Indices<4>& k) { all[k] = weights(k[2], k[3], k[0] - 1, k[1] - 1); });
    io::write_npy(directory / "weights.npy", all);
    io::write_npy(directory / "load.npy", load.view().within(system.unknowns));
  }
};

} // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> words(argv, argv + argc);
  const Mapping mapping = mapping_named(words.at(1));
  const auto number = [&](std::size_t k) { return std::stoi(words.at(k)); };
  const Index n = number(2);
  const auto scheme = static_cast<Placement>(number(3));
  if (words.at(4) == "multigrid") {
    std::cout << multigrid(mapping, n, scheme, number(5)).dump() << '\n';
  } else if (words[4] == "save") {
    Equations({{n, n}, mapping}, scheme).save(words.at(5));
  } else {
#ifdef FARFIELD_WITH_HYPRE
    MPI_Init(&argc, &argv);
    HYPRE_Init();
    Report<double> report;
    double time = 0;
    if (words[4] == "pfmg") {
      const Equations given({{n, n}, mapping}, scheme);
      const PfmgSettings settings{number(5) != 0, number(6), number(7) != 0,
                                  std::stod(words.at(8))};
      time = seconds([&] { report = pfmg(given.system, given.load, settings, number(9)); });
    } else {
      time = seconds([&] {
        DistributedSolver solver(MPI_COMM_WORLD, {n, n}, mapping, scheme, {tolerance});
        Field<double, 2> phi(solver.owned());
        report = solver.solve(surface_problem(), phi);
      });
    }
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    if (rank == 0) std::cout << summary(time, report).dump() << '\n';
    HYPRE_Finalize();
    MPI_Finalize();
#else
    std::cout << "null\n";
#endif
  }
}
