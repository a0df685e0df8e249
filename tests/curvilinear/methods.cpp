#include "cases.hpp"

#include <farfield/curvilinear.hpp>

#include <doctest/doctest.h>

#include <random>

namespace methods {

using namespace cases;

template <class Method>
Field<double, 2> solution(const Grid<double>& grid, Placement scheme,
                          const Problem<double>& problem, const Method& method) {
  Field<double, 2> phi(grid.shape());
  Solver(grid, scheme, method).solve(problem, phi);
  return phi;
}

Index iterations(const Grid<double>& grid, Placement scheme, unsigned sides) {
  Field<double, 2> phi(grid.shape());
  return Solver(grid, scheme, Multigrid{.tolerance = 1e-10})
      .solve(smooth_problem(sides), phi)
      .iterations;
}

TEST_CASE("the three methods agree on grids of any size, with any kinds of side") {
  for (const Placement scheme : schemes)
    for (const Indices<2> shape : {Indices<2>{3, 3}, {4, 3}, {3, 8}, {6, 7}, {12, 5}, {19, 22}})
      for (unsigned sides = 0; sides < 16; ++sides) {
        CAPTURE(scheme);
        CAPTURE(shape[0]);
        CAPTURE(shape[1]);
        CAPTURE(sides);
        const Grid<double> grid(shape, skewed);
        Problem<double> problem = smooth_problem(sides);
        problem.allowed_imbalance = 1;
        const auto direct = solution(grid, scheme, problem, Direct{});
        CHECK(max_difference(direct, solution(grid, scheme, problem, Multigrid{})) < 1e-8);
        CHECK(max_difference(direct, solution(grid, scheme, problem, Sor{})) < 1e-7);
      }
}

TEST_CASE("the number of multigrid iterations does not grow with the grid") {
  using Mapping = Point (*)(double, double);
  const Mapping sheared = [](double a, double b) { return Point{a + 1.5 * b, b}; };
  const Mapping shallow = [](double a, double b) { return Point{a, paper(a, b).y / 100}; };
  for (const Placement scheme : schemes)
    for (const Mapping mapping : {Mapping{paper}, Mapping{stretched}, sheared, shallow})
      for (const unsigned sides : {0U, 1U, 8U}) {
        CAPTURE(scheme);
        CAPTURE(sides);
        const Index coarse = iterations({{65, 65}, mapping}, scheme, sides);
        const Index fine = iterations({{258, 250}, mapping}, scheme, sides);
        CHECK(fine <= coarse + 3);
        CHECK(fine <= 25);
      }
}

TEST_CASE("multigrid copes with a rough grid and with a thousandfold jump in the spacing") {
  std::mt19937 random(7);
  const auto jitter = [&] {
    return (static_cast<double>(random() % 1000) / 1000 - 0.5) * 0.3 / 128;
  };
  const Grid<double> rough({129, 129},
                           [&](double a, double b) { return Point{a + jitter(), b + jitter()}; });
  const Grid<double> jump({129, 129}, [](double a, double b) {
    return Point{a < 0.37 ? a / 1000 : a - 0.37 * 0.999, b};
  });
  for (const Placement scheme : schemes) {
    CHECK(iterations(rough, scheme, 8) <= 30);
    CHECK(iterations(jump, scheme, 8) <= 35);
  }
}

TEST_CASE("the estimated relaxation factor is Young's on a square, and near the best elsewhere") {
  Field<double, 2> phi(33, 33);
  const auto sor = [&](const Grid<double>& grid, Placement scheme, unsigned sides,
                       const Sor& options) {
    return Solver(grid, scheme, options).solve(smooth_problem(sides), phi);
  };
  CHECK(sor({{33, 33}, square}, Placement::nodes, 15, {}).relaxation.value_or(0) ==
        doctest::Approx(2 / (1 + std::sin(pi / 32))).epsilon(1e-3));
  for (const Placement scheme : schemes) {
    const Grid<double> grid({33, 33}, paper);
    Index best = 1 << 30;
    for (int percent = 180; percent < 198; ++percent) try {
        best = std::min(best, sor(grid, scheme, 8, {.relaxation = percent / 100.0}).iterations);
      } catch (const ConvergenceError&) {
        CHECK(!is_symmetric(scheme));
      }
    CHECK(sor(grid, scheme, 8, {}).iterations < best * (scheme == Placement::cells ? 7 : 5) / 4);
  }
}

TEST_CASE("a warm start on a moved grid saves iterations and changes nothing else") {
  const auto moved = [](double a, double b) { return skewed(a, b * (1 + 1e-5 * std::sin(3 * a))); };
  const Grid<double> before({60, 41}, skewed), after({60, 41}, moved);
  for (const Placement scheme : schemes) {
    Field<double, 2> phi(60, 41);
    Solver solver(before, scheme);
    const Index cold = solver.solve(smooth_problem(8), phi).iterations;
    CHECK(solver.solve(smooth_problem(8), phi, Start::warm).iterations == 0);
    solver.regrid(after);
    CHECK(solver.solve(smooth_problem(8), phi, Start::warm).iterations < cold * 3 / 4);
    CHECK(max_difference(phi, solution(after, scheme, smooth_problem(8), Direct{})) < 1e-8);
  }
}

TEST_CASE_TEMPLATE("one solver follows changes of the sides and of the shape", Method, Multigrid,
                   Sor, Direct) {
  for (const Placement scheme : schemes) {
    Solver solver(Grid<double>({9, 9}, square), scheme, Method{});
    for (const Indices<2> shape : {Indices<2>{17, 12}, {10, 21}}) {
      const Grid<double> grid(shape, skewed);
      solver.regrid(grid);
      for (const unsigned sides : {8U, 0U, 3U, 4U, 8U}) {
        Field<double, 2> phi(shape);
        solver.solve(smooth_problem(sides), phi);
        CHECK(max_difference(phi, solution(grid, scheme, smooth_problem(sides), Direct{})) < 1e-7);
      }
    }
  }
}

TEST_CASE("grids, data and results may be Eigen arrays or vectors") {
  const Grid<double> mapped({13, 8}, skewed);
  Eigen::ArrayXXd x(13, 8), y(13, 8), source(13, 8), phi(13, 8);
  for_each_point(mapped.nodes(), [&](const Indices<2>& k) {
    x(k[0], k[1]) = mapped.x()[k];
    y(k[0], k[1]) = mapped.y()[k];
    source(k[0], k[1]) = smooth_source(mapped.x()[k], mapped.y()[k]);
  });
  std::vector<double> top(13);
  Eigen::VectorXd left(8);
  for (Index i = 0; i < 13; ++i) top[i] = smooth(x(i, 7), y(i, 7));
  for (Index j = 0; j < 8; ++j) left[j] = smooth(x(0, j), y(0, j));
  Solver(Grid<double>(x, y), Placement::nodes)
      .solve(
          {.left = dirichlet(left), .right = neumann(2), .top = dirichlet(top), .source = source},
          phi);

  Problem<double> problem = smooth_problem(9);
  problem.right = neumann([](double, double) { return 2; });
  problem.bottom = {};
  const auto expected = solution(mapped, Placement::nodes, problem, Direct{});
  for_each_point(mapped.nodes(), [&](const Indices<2>& k) {
    CHECK(phi(k[0], k[1]) == doctest::Approx(expected[k]).epsilon(1e-8));
  });
}

TEST_CASE("the size of the data does not matter") {
  const Grid<double> grid({17, 17}, skewed);
  for (const double unit : {0.0, 1e-250, 1e250}) {
    const auto phi = solution(grid, Placement::cells, {.left = dirichlet(unit)}, Multigrid{});
    CHECK(max_error(grid, phi, [&](double, double) { return unit; }) <= 1e-9 * unit);
  }
}

TEST_CASE("a tolerance below what rounding allows ends at the level of rounding") {
  const Grid<double> grid({65, 65}, paper);
  const Problem<double> problem{.top = dirichlet(0), .source = 1};
  Field<double, 2> phi(65, 65);
  for (const Placement scheme : schemes) {
    CHECK(Solver(grid, scheme, Multigrid{.tolerance = 1e-15}).solve(problem, phi).residual < 1e-10);
    CHECK(Solver(grid, scheme, Sor{.tolerance = 1e-15}).solve(problem, phi).residual < 1e-9);
  }
}

TEST_CASE("multigrid holds under 30 doubles a node, the caller's result included") {
  const Grid<double> grid({1025, 1025}, paper);
  Field<double, 2> phi(grid.shape());
  for (const Placement scheme : schemes) {
    Solver solver(grid, scheme, Multigrid{.tolerance = 0.1});
    solver.solve({.top = dirichlet(1)}, phi);
    CHECK(solver.bytes() + phi.bytes() < 30 * sizeof(double) * 1025 * 1025);
  }
}

#ifdef _OPENMP
TEST_CASE("the result does not depend on the number of threads") {
  const Grid<double> grid({203, 215}, skewed);
  const int usual = omp_get_max_threads();
  for (const Placement scheme : schemes) {
    omp_set_num_threads(1);
    const auto alone = solution(grid, scheme, smooth_problem(8), Multigrid{});
    omp_set_num_threads(3);
    CHECK(max_difference(alone, solution(grid, scheme, smooth_problem(8), Multigrid{})) < 1e-12);
  }
  omp_set_num_threads(usual);
}
#endif

} // namespace methods
