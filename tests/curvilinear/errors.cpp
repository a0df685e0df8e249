#include "cases.hpp"

#include <farfield/curvilinear.hpp>

#include <doctest/doctest.h>

namespace errors {

using namespace cases;
using doctest::Contains;

Grid<double> square_with(Index i, Index j, const Point& moved) {
  return {{5, 5}, [&](double a, double b) {
            const Point node{4 * a, 4 * b};
            return node == Point{static_cast<double>(i), static_cast<double>(j)} ? moved : node;
          }};
}

TEST_CASE("a bad grid is refused, with the place") {
  CHECK_THROWS_WITH_AS(square_with(2, 3, {3.5, 3}),
                       "the grid is folded at cell (2, 2): its corners (2, 2), (3, 2), (3, 3), "
                       "(3.5, 3) are not convex",
                       InputError);
  CHECK_THROWS_WITH_AS(square_with(0, 0, {500, 500}), Contains("folded at cell (0, 0)"),
                       InputError);
  CHECK_THROWS_WITH_AS(square_with(1, 2, {NAN, 2}), Contains("node (1, 2) of the grid is at"),
                       InputError);
  CHECK_THROWS_WITH_AS(Grid<double>({5, 5}, [](double a, double) { return Point{a, a}; }),
                       Contains("enclose no area"), InputError);
  CHECK_THROWS_WITH_AS(Grid<double>({2, 9}, square), "a grid needs at least 3 x 3 nodes, not 2 x 9",
                       InputError);
  CHECK_THROWS_WITH_AS(Grid<double>(Field<double, 2>(4, 5), Field<double, 2>(5, 4)),
                       "the array of y has 5 x 4 values but the grid has 4 x 5 nodes", InputError);
}

TEST_CASE("bad data and options are refused, with the value") {
  const Grid<double> grid({5, 4}, square);
  Solver solver(grid, Placement::nodes);
  Field<double, 2> phi(5, 4), other(4, 5);
  CHECK_THROWS_WITH_AS(solver.solve({.top = dirichlet(std::vector<double>(4))}, phi),
                       "the top side has 5 nodes but was given 4 values", InputError);
  CHECK_THROWS_WITH_AS(solver.solve({.left = neumann(HUGE_VAL)}, phi),
                       "the value at node 0 of the left side, (0, 0), is inf", InputError);
  CHECK_THROWS_WITH_AS(solver.solve({.source = other}, phi), Contains("the source has 4 x 5"),
                       InputError);
  CHECK_THROWS_WITH_AS(solver.solve({.source = [](double x, double) { return 1 / (1 - x); }}, phi),
                       "the source at node (4, 0) is inf", InputError);
  CHECK_THROWS_WITH_AS(solver.solve({}, other), Contains("the potential has 4 x 5"), InputError);
  phi(1, 1) = HUGE_VAL;
  CHECK_THROWS_WITH_AS(solver.solve({}, phi, Start::warm),
                       "the starting potential at node (1, 1) is inf", InputError);
  CHECK_THROWS_WITH_AS(Solver(grid, Placement::nodes, Sor{.relaxation = 2}), Contains("not 2"),
                       InputError);
  CHECK_THROWS_WITH_AS(Solver(grid, Placement::nodes, Multigrid{.tolerance = 0}), Contains("not 0"),
                       InputError);
  CHECK_THROWS_AS(Solver(grid, Placement::nodes, Multigrid{.max_iterations = 0}), InputError);
}

TEST_CASE_TEMPLATE("failure to converge carries the residual and leaves the array alone", Method,
                   Multigrid, Sor) {
  const Grid<double> grid({33, 33}, paper);
  for (const Placement scheme : schemes) {
    Field<double, 2> phi(33, 33);
    phi.fill(7);
    try {
      Solver(grid, scheme, Method{.max_iterations = 2})
          .solve({.top = dirichlet(paper_potential)}, phi);
      FAIL("two iterations cannot be enough");
    } catch (const ConvergenceError& error) {
      CHECK(error.iterations() == 2);
      CHECK(error.residual() > 1e-8);
      CHECK(std::string(error.what()).find("the relative residual is") != std::string::npos);
    }
    CHECK(max_error(grid, phi, [](double, double) { return 7; }) == 0);
  }
}

TEST_CASE("Neumann data on all sides must balance") {
  const Grid<double> grid({65, 65}, square);
  Field<double, 2> phi(65, 65);
  for (const Placement scheme : schemes) {
    Solver solver(grid, scheme);
    CHECK_THROWS_WITH_AS(solver.solve({.left = neumann(-1), .right = neumann(1.02)}, phi),
                         Contains("outflow less source is 0.02,"), InputError);
    CHECK_THROWS_WITH_AS(solver.solve({.source = 1}, phi), Contains("incompatible"), InputError);
    const auto report = solver.solve({.left = neumann(-1), .right = neumann(1.002)}, phi);
    CHECK(report.imbalance == doctest::Approx(0.002 / 2.002));
    solver.solve({.left = neumann(-1), .right = neumann(1)}, phi);
    CHECK(max_error(grid, phi, [](double x, double) { return x - 0.5; }) < 1e-9);
  }
}

TEST_CASE("a solver survives a grid that its scheme refuses") {
  const Grid<double> good({9, 9}, skewed);
  const Grid<double> abrupt({9, 9}, [](double a, double b) { return Point{a * a * a, b}; });
  Solver solver(good, Placement::nodes);
  Field<double, 2> before(9, 9), after(9, 9);
  solver.solve(smooth_problem(8), before);
  CHECK_THROWS_WITH_AS(solver.regrid(abrupt), Contains("changes too abruptly"), InputError);
  solver.solve(smooth_problem(8), after);
  CHECK(max_difference(before, after) == 0);
}

} // namespace errors
