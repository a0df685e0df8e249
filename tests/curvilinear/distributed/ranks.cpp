// Run on one rank and on several by test_distributed.py.

#include "../cases.hpp"

#include <farfield/curvilinear/hypre.hpp>

#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

using namespace cases;

namespace {

/// Against multigrid on the whole grid, which every rank can afford here.
double distance(const Field<double, 2>& part, const Grid<double>& grid, Placement scheme,
                unsigned sides) {
  Field<double, 2> whole(grid.shape());
  Solver(grid, scheme).solve(smooth_problem(sides), whole);
  return max_difference(part, whole);
}

} // namespace

TEST_CASE("the distributed example of the manual") {
  const Indices<2> shape{65, 33};
  const Problem<double> problem = smooth_problem(8);

  DistributedSolver solver(MPI_COMM_WORLD, shape, skewed, Placement::nodes);
  Field<double, 2> phi(solver.owned());
  solver.solve(problem, phi);

  CHECK(distance(phi, {shape, skewed}, Placement::nodes, 8) < 1e-8);
}

TEST_CASE("hypre finds the potential that multigrid does, for every scheme and kind of side") {
  const Grid<double> grid({23, 18}, skewed);
  for (const Placement scheme : schemes) {
    DistributedSolver solver(MPI_COMM_WORLD, grid.shape(), skewed, scheme);
    for (const unsigned sides : {0U, 1U, 2U, 4U, 8U, 15U}) {
      CAPTURE(scheme);
      CAPTURE(sides);
      Field<double, 2> phi(solver.owned());
      solver.solve(smooth_problem(sides), phi);
      CHECK(distance(phi, grid, scheme, sides) < 1e-7);
    }
  }
}

TEST_CASE("either cycle will do, but only SMG is indifferent to stretching") {
  const Grid<double> grid({33, 33}, stretched);
  for (const Placement scheme : schemes) {
    const auto iterations = [&](Hypre::Cycle cycle) {
      DistributedSolver solver(MPI_COMM_WORLD, grid.shape(), stretched, scheme, {.cycle = cycle});
      Field<double, 2> phi(solver.owned());
      const Index count = solver.solve(smooth_problem(8), phi).iterations;
      CHECK(distance(phi, grid, scheme, 8) < 1e-6);
      return count;
    };
    CHECK(3 * iterations(Hypre::Cycle::smg) < iterations(Hypre::Cycle::pfmg));
  }
}

TEST_CASE("a grid from arrays, and a warm start after it moves") {
  const Grid<double> grid({40, 31}, [](double a, double b) { return paper(a, b * (1 + 1e-6)); });
  DistributedSolver solver(MPI_COMM_WORLD, grid.shape(), paper, Placement::cells);
  Field<double, 2> phi(solver.owned());
  const Index cold = solver.solve(smooth_problem(8), phi).iterations;
  solver.regrid([&](const Box<2>& part) {
    return Grid<double>(grid.x().within(part), grid.y().within(part));
  });
  CHECK(solver.solve(smooth_problem(8), phi, Start::warm).iterations < cold * 3 / 4);
  CHECK(distance(phi, grid, Placement::cells, 8) < 1e-7);
}

TEST_CASE("an error on one rank reaches them all") {
  using doctest::Contains;
  const auto folded = [](double a, double b) { return Point{a < 1 ? a : 0.9, b}; };
  CHECK_THROWS_WITH_AS(DistributedSolver(MPI_COMM_WORLD, {41, 9}, folded, Placement::cells),
                       Contains("folded at cell (39, 0)"), InputError);
  DistributedSolver solver(MPI_COMM_WORLD, {41, 9}, paper, Placement::nodes, {.max_iterations = 1});
  Field<double, 2> phi(solver.owned());
  CHECK_THROWS_WITH_AS(solver.solve({.right = dirichlet(NAN)}, phi), Contains("of the right side"),
                       InputError);
  CHECK_THROWS_WITH_AS(solver.solve({.right = neumann(1)}, phi), Contains("incompatible"),
                       InputError);
  CHECK_THROWS_AS(solver.solve(smooth_problem(8), phi), ConvergenceError);
}

TEST_CASE("so does an exception of the user's own") {
  DistributedSolver solver(MPI_COMM_WORLD, {41, 9}, paper, Placement::nodes);
  Field<double, 2> phi(solver.owned());
  const auto failing = [](double, double) -> double { throw std::logic_error("no data here"); };
  CHECK_THROWS_WITH(solver.solve({.right = dirichlet(failing)}, phi),
                    doctest::Contains("no data here"));
}

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  HYPRE_Init();
  const int status = doctest::Context().run();
  HYPRE_Finalize();
  MPI_Finalize();
  return status;
}
