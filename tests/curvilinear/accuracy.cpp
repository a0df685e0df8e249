#include "cases.hpp"

#include <farfield/curvilinear.hpp>

#include <doctest/doctest.h>

namespace accuracy {

using namespace cases;

TEST_CASE("the example of the manual") {
  using namespace farfield::curvilinear;
  const Grid<double> grid({129, 65}, [](double q1, double q2) {
    return std::array{2 * q1, -1 + q2 * (1 + 0.2 * std::cos(pi * q1))};
  });
  const auto exact = [](double x, double y) { return std::cosh(pi * (y + 1)) * std::cos(pi * x); };
  const Problem<double> problem{.top = dirichlet(exact)}; // the other sides are walls

  Field<double, 2> phi(grid.shape());
  Solver solver(grid, Placement::cells, Multigrid{.tolerance = 1e-10});
  const Report<double> report = solver.solve(problem, phi);

  CHECK(report.residual <= 1e-10);
  CHECK(max_error(grid, phi, exact) < 5e-3);
}

TEST_CASE("the errors on the paper's problem match an independent direct solve to five digits") {
  const std::array<std::array<double, 5>, 3> expected{
      {{7.4674e-1, 2.0878e-1, 5.9688e-2, 1.5199e-2, 3.8480e-3},
       {1.6009, 5.0226e-1, 1.3176e-1, 3.3381e-2, 8.3744e-3},
       {1.0415, 2.0407e-1, 5.0698e-2, 1.2648e-2, 3.1755e-3}}};
  for (std::size_t s = 0; s < 3; ++s)
    for (std::size_t level = 0; level < 5; ++level) {
      const Index n = (Index{10} << level) + 1;
      const Grid<double> grid({n, n}, paper);
      Field<double, 2> phi(n, n);
      Solver(grid, schemes[s]).solve({.top = dirichlet(paper_potential)}, phi);
      CHECK(std::abs(max_error(grid, phi, paper_potential) / expected[s][level] - 1) < 5e-5);
    }
}

TEST_CASE("every scheme has order 2 on a skewed grid, with a source and any kinds of side") {
  for (const Placement scheme : schemes)
    for (unsigned sides = 0; sides < 16; ++sides) {
      const auto errors = [&](Index cells) {
        const Grid<double> grid({cells + 1, 3 * cells / 4 + 1}, skewed);
        Field<double, 2> phi(grid.shape());
        Solver(grid, scheme).solve(smooth_problem(sides), phi);
        Eigen::ArrayXXd error(phi.extent(0), phi.extent(1));
        for_each_point(grid.nodes(), [&](const Indices<2>& k) {
          error(k[0], k[1]) = phi[k] - smooth(grid.x()[k], grid.y()[k]);
        });
        if (sides == 0) error -= error.mean();
        return std::pair{std::sqrt(error.square().mean()),
                         error.abs().maxCoeff<Eigen::PropagateNaN>()};
      };
      const auto coarse = errors(64), fine = errors(128);
      CAPTURE(scheme);
      CAPTURE(sides);
      CHECK(std::abs(std::log2(coarse.first / fine.first) - 2) < 0.07);
      // A corner between two Neumann sides acts as a source of size h², and adds h² log h there.
      CHECK(std::log2(coarse.second / fine.second) > 2 - std::log2(std::log(128) / std::log(64)));
    }
}

TEST_CASE("schemes 2 and 3 give a uniform flow exactly, on a grid of either handedness") {
  const auto linear = [](double x, double y) { return 2 * x - 3 * y + 1; };
  const auto flux = neumann([](double, double, double nx, double ny) { return 2 * nx - 3 * ny; });
  for (const Placement scheme : {Placement::edges, Placement::cells})
    for (const bool swapped : {false, true}) {
      const Grid<double> grid(
          {14, 9}, [&](double a, double b) { return swapped ? skewed(b, a) : skewed(a, b); });
      Field<double, 2> phi(grid.shape());
      Solver(grid, scheme, Multigrid{.tolerance = 1e-14})
          .solve({flux, flux, flux, dirichlet(linear)}, phi);
      CHECK(grid.orientation() == (swapped ? -1 : 1));
      CHECK(max_error(grid, phi, linear) < 1e-12);
    }
}

TEST_CASE("scheme 3 takes a grid with a side collapsed to a point") {
  const auto error = [](Index n) {
    const Grid<double> sector(
        {n, n}, [](double r, double t) { return r * geometry::direction<double>(t); });
    Field<double, 2> phi(n, n);
    Solver(sector, Placement::cells).solve(smooth_problem(2), phi);
    CHECK_THROWS_WITH_AS(Solver(sector, Placement::nodes),
                         doctest::Contains("scheme 1 finds no positive Jacobian at node (0, 0)"),
                         InputError);
    return max_error(sector, phi, smooth);
  };
  CHECK(error(33) / error(65) > 3);
}

TEST_CASE("the velocity has order 2, up to the corners") {
  const auto error = [](Index n) {
    const Grid<double> grid({n, n + 2}, skewed);
    Field<double, 2> phi(grid.shape());
    for_each_point(grid.nodes(), [&](const auto& k) { phi[k] = smooth(grid.x()[k], grid.y()[k]); });
    const auto [u, v] = velocity(grid, phi);
    return max_error(grid, u, [](double x, double y) { return smooth_flux(x, y, 1, 0); }) +
           max_error(grid, v, [](double x, double y) { return smooth_flux(x, y, 0, 1); });
  };
  CHECK(std::abs(std::log2(error(65) / error(129)) - 2) < 0.1);
}

} // namespace accuracy
