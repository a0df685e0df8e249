#include "manufactured.hpp"

using namespace manufactured;

namespace {

struct Outcome {
  double error;
  int iterations;
};

/// β = exp(x² + y² + tilt·(x - y/2)).
Outcome diffuse(Index n, double tilt, const Options<>& options) {
  const Grid grid(Disk{}, {n, 2 * n + (options.sigma > 0 ? 1 : 0)});
  const Wave wave;
  const auto beta = [&](double x, double y) {
    return std::exp(x * x + y * y + tilt * (x - y / 2));
  };
  auto u = grid.sample([&](double x, double y) {
    const Vector p{x, y, 0};
    return beta(x, y) *
               (wave.laplacian(p, false) + wave.slope(p, {2 * x + tilt, 2 * y - tilt / 2, 0})) -
           options.sigma * wave.value(p);
  });
  const auto g = grid.sample(Wall::outer, [&](double x, double y) {
    return options.boundary.alpha * wave.value({x, y, 0}) +
           options.boundary.beta * wave.slope({x, y, 0}, {x, y, 0});
  });
  const auto report = DiffusionSolver(grid, grid.sample(beta), options).solve(u, g, u);
  CHECK(report.compatible);
  return {distance(u, grid.sample([&](double x, double y) { return wave.value({x, y, 0}); }),
                   report.singular),
          report.iterations};
}

} // namespace

TEST_CASE(
    "variable coefficients have order 2, in a number of iterations that the grid does not change") {
  for (const auto& condition : conditions)
    for (const double sigma : {0.0, 3.0})
      for (const Angular angular : {Angular::spectral, Angular::five_point})
        for (const double tilt : {0.0, 1.0}) {
          INFO("beta ", condition.beta, ", sigma ", sigma, ", tilt ", tilt, ", spectral ",
               angular == Angular::spectral);
          const Options<> options{.sigma = sigma, .boundary = condition, .angular = angular};
          const Outcome coarse = diffuse(24, tilt, options), fine = diffuse(48, tilt, options);
          CHECK(std::log2(coarse.error / fine.error) > 1.85);
          CHECK((fine.iterations == 0) == (tilt == 0));
          CHECK(fine.iterations <= coarse.iterations + 5);
        }
}

TEST_CASE("a coefficient given by radius solves a layered disk") {
  // β jumps from 1 to 10 half-way between two nodes; ∇·(β∇u) = 4 has the flux 2r.
  const Grid grid(Disk{}, {201, 4});
  const double edge = (grid.nodes(0)[99] + grid.nodes(0)[100]) / 2;
  std::vector<double> beta;
  for (const double radius : grid.nodes(0)) beta.push_back(radius < edge ? 1 : 10);
  auto u = grid.sample([](double, double) { return 4.0; });
  CHECK(DiffusionSolver(grid, beta).solve(u, u).iterations == 0);
  const auto exact = grid.sample([&](double x, double y) {
    const double square = x * x + y * y, inner = std::min(square, edge * edge);
    return inner - edge * edge + (std::max(square, edge * edge) - 1) / 10;
  });
  CHECK(distance(u, exact) < 2e-3);
}

TEST_CASE("the iteration survives a hundredfold inclusion and a wholly incompatible source") {
  const Grid grid(Disk{}, {32, 48});
  const auto beta =
      grid.sample([](double x, double y) { return std::hypot(x - 0.3, y) < 0.4 ? 100 : 1; });
  for (const Angular angular : {Angular::spectral, Angular::five_point}) {
    const DiffusionSolver solver(grid, beta, {.boundary = neumann, .angular = angular});
    auto u = grid.sample([](double x, double y) { return x * y + y; });
    // The bound for conjugate gradients with the condition number 100.
    CHECK(solver.solve(u, u).iterations < 5 * std::log(2 / Convergence<>{}.tolerance));
    u.fill(0.7);
    const auto report = solver.solve(u, u);
    CHECK(report.defect == doctest::Approx(0.7));
    CHECK_FALSE(report.compatible);
    CHECK(distance(u, Field<double, 2>(grid.shape())) < 1e-14);
  }
}

TEST_CASE("a bad coefficient is refused, and a failed iteration loses nothing") {
  const Grid grid(Disk{}, {9, 8});
  auto beta = grid.sample([](double x, double) { return 2 + x; });
  auto u = grid.sample([](double, double) { return 1.0; });
  CHECK_THROWS_AS(DiffusionSolver(grid, beta, {}, {.iterations = 2}).solve(u, u), NumericalError);
  CHECK(u(4, 4) == 1);
  CHECK_THROWS_WITH(DiffusionSolver(grid, beta, {.order = 4}),
                    "variable coefficients have order 2, not 4");
  CHECK_THROWS_AS(DiffusionSolver(grid, beta, {.sigma = -1}), InputError);
  CHECK_THROWS_WITH(DiffusionSolver(grid, std::vector<double>(8, 1)),
                    "the coefficient must have the shape [9], not [8]");
  beta(2, 3) = 0;
  CHECK_THROWS_WITH(DiffusionSolver(grid, beta),
                    "the coefficient must be positive and finite, not 0 at [2, 3]");
}
