#include "../documented.hpp"
#include "flows.hpp"

#include <farfield/stokes/body_force.hpp>
#include <farfield/stokes/navier_stokes.hpp>

namespace stokes_tests {

Exact kovasznay(double reynolds) {
  const double k = 2 * pi;
  const double decay = reynolds / 2 - std::hypot(reynolds / 2, k);
  return [=](const P& x) {
    const double e = std::exp(decay * x.x);
    return Sample<double>{{1 - e * std::cos(k * x.y), decay / k * e * std::sin(k * x.y)},
                          -e * e / 2,
                          (decay * decay / k - k) * e * std::sin(k * x.y)};
  };
}

constexpr P middle{0.5, 0};

Errors kovasznay_errors(const Shape<double>& shape, double reynolds,
                        const NavierStokesOptions& options) {
  const Problem<> problem{.walls = {Wall<>(shape, velocity_of(kovasznay(reynolds)))},
                          .viscosity = 1 / reynolds};
  return errors_of(solve_navier_stokes(problem, options), kovasznay(reynolds),
                   towards(shape, middle, {0.6, 0, 0.3, 0.5, 0.8, 0.97, 1}));
}

/// Taylor and Green's cells, with a pressure of their own.
Sample<double> cells(const P& x) {
  return {{std::sin(x.x) * std::cos(x.y), -std::cos(x.x) * std::sin(x.y)},
          x.x * std::exp(x.y),
          2 * std::sin(x.x) * std::sin(x.y)};
}

VectorField<double> force_for_cells(double viscosity, bool inertia) {
  return [=](const P& x) {
    const P convection = P{std::sin(2 * x.x), std::sin(2 * x.y)} / 2;
    return 2 * viscosity * cells(x).velocity + std::exp(x.y) * P{1, x.x} +
           (inertia ? convection : P{});
  };
}

TEST_CASE("a body force in a starfish, a kidney and rings") {
  const auto u = velocity_of(cells);
  // The kidney's centroid sees its dent at a graze; the last hole's parameter runs unevenly.
  const Shape<double> kidney = [](double s) {
    return (1 + 0.8 * std::cos(s)) * geometry::direction<double>(s);
  };
  const Shape<double> uneven = [](double s) {
    return ellipse({0, 0}, 0.6, 0.5)(-s - 2 + 0.8 * std::sin(s));
  };
  const Shape<double> unit = circle({0, 0}, 1);
  const std::vector<std::vector<Shape<double>>> domains{
      {starfish({}, 1)}, {kidney}, {unit, circle({0.2, 0.1}, 0.3)}, {unit, uneven}};
  for (const auto& shapes : domains) {
    Problem<> problem{.viscosity = 0.5};
    for (const auto& shape : shapes) problem.walls.emplace_back(shape, u);
    const auto flow = solve_with_force(problem, force_for_cells(0.5, false), {.resolution = 24});
    const Errors errors = errors_of(flow, cells, towards(shapes[0], {}, {0.7, 0.9, 1 - 1e-6, 1}));
    CHECK(errors.velocity < 1e-7);
    CHECK(errors.pressure < 1e-5);
    CHECK(errors.vorticity < 1e-5);
  }
}

TEST_CASE("gravity leaves the fluid at rest and buoys a hole") {
  Problem<> problem = bearing(0.2, 1e-3);
  problem.walls[1] = Wall<>(circle({0, 0.2}, 0.5));
  const auto flow = solve_with_force(problem, [](const P&) { return P{0, -9.8}; });
  CHECK(norm(flow.at({0.7, 0}).velocity) < 1e-8);
  CHECK(std::abs(flow.at({0, -0.6}).pressure - 0.6 * 9.8) < 1e-9);
  CHECK(norm(flow.force(1) - P{0, 9.8 * pi / 4}) < 1e-9);
}

TEST_CASE("in single precision the refinement of the volume stops at rounding") {
  const Problem<float> problem{.walls = {Wall<float>(circle<float>({0, 0}, 1))}};
  const auto flow =
      solve_with_force(problem, [](const Point<float>& x) { return 8.0F * perpendicular(x); });
  CHECK(std::abs(flow.at({0.5, 0}).velocity.y - 0.375) < 1e-5); // r (1 - r²)
  CHECK(flow.diagnostics().volume_nodes < 3000);
}

TEST_CASE("a probe within rounding of a volume node has the right pressure") {
  const Problem<> problem{.walls = {Wall<>(circle({0, 0}, 1), velocity_of(cells))}};
  const auto flow = solve_with_force(problem, force_for_cells(1, false), {.resolution = 17});
  // An odd number of rings puts one at half the radius.
  CHECK(errors_of(flow, cells, {{0.1, 0.2}, {0.5, 0}, {0.5 + 3e-16, 0}, {0.5, 1e-14}}).pressure <
        1e-6);
}

TEST_CASE("Kovasznay flow converges at order 4") {
  for (const Shape<double>& shape :
       {circle(middle, 0.5), ellipse(middle, 0.7, 0.35), starfish(middle, 0.5)}) {
    const Errors coarse = kovasznay_errors(shape, 10, {.volume = {.resolution = 12}});
    const Errors fine = kovasznay_errors(shape, 10, {.volume = {.resolution = 24}});
    CHECK(fine.velocity < 3e-6);
    CHECK(fine.pressure < 3e-5);
    CHECK(std::log2(coarse.velocity / fine.velocity) > 3.7);
  }
}

/// At the probes of the benchmark, with half the range of the pressure's error.
Errors documented_errors(const Shape<double>& shape, double reynolds, Index resolution = 0) {
  const Exact exact = kovasznay(reynolds);
  std::vector<P> probes;
  for (int ring = 1; ring <= 20; ++ring)
    for (int j = 0; j < 50; ++j)
      probes.push_back(middle + std::sqrt(ring / 20.0) * (shape(2.4 * (50 * ring + j)) - middle));
  const Problem<> problem{.walls = {Wall<>(shape, velocity_of(exact))}, .viscosity = 1 / reynolds};
  const auto found =
      solve_navier_stokes(problem, {.volume = {.resolution = resolution}}).sample(probes);
  double velocity = 0, above = -HUGE_VAL, below = -HUGE_VAL;
  for (std::size_t j = 0; j < probes.size(); ++j) {
    const Sample<double> expected = exact(probes[j]);
    verify::keep_worst(velocity, norm(found[j].velocity - expected.velocity));
    verify::keep_worst(above, found[j].pressure - expected.pressure);
    verify::keep_worst(below, expected.pressure - found[j].pressure);
  }
  return {velocity, (above + below) / 2};
}

TEST_CASE("with the default options, Kovasznay flow has the errors of the manual") {
  for (const auto& [name, shape] :
       {std::pair<const char*, Shape<double>>{"Disk, radius 0.5", circle(middle, 0.5)},
        {"Ellipse, 0.7 by 0.35", ellipse(middle, 0.7, 0.35)},
        {"Starfish, 0.5 + 0.15 cos 5θ", starfish(middle, 0.5)}}) {
    const auto figures = documented::row("stokes.md", name);
    const Errors errors = documented_errors(shape, 10);
    CHECK(errors.velocity == figures.at(1));
    CHECK(errors.pressure == figures.at(3));
  }
  CHECK(documented_errors(circle(middle, 0.5), 100).velocity ==
        documented::row("stokes.md", "100 | default").at(1));
  CHECK(documented_errors(circle(middle, 0.5), 200, 32).velocity ==
        documented::row("stokes.md", "200 | 32").at(1));
}

TEST_CASE("Lü's interlaced rules converge at order 1") {
  const auto error = [](Index resolution) {
    return kovasznay_errors(circle(middle, 0.5), 10,
                            {.rule = VolumeRule::interlaced,
                             .volume = {.resolution = resolution},
                             .iteration = {.method = Iteration::picard, .tolerance = 1e-4}})
        .velocity;
  };
  const double fine = error(32);
  CHECK(fine == documented::About{1.5e-2});
  CHECK(std::abs(std::log2(error(16) / fine) - 1) < 0.35);
}

TEST_CASE("each iteration converges in its range, and beyond it is an error with a remedy") {
  const auto error = [](double reynolds, const IterationOptions& iteration) {
    return kovasznay_errors(circle(middle, 0.5), reynolds,
                            {.volume = {.resolution = 12}, .iteration = iteration})
        .velocity;
  };
  CHECK(error(10, {.method = Iteration::picard}) < 2e-5);
  CHECK(error(30, {.method = Iteration::anderson}) < 1e-4);
  CHECK(error(100, {}) < 3e-4);
  CHECK_SAYS(refusal<NumericalError>([&] { error(30, {.method = Iteration::picard}); }),
             "Picard's iteration diverged");
  CHECK_SAYS(
      refusal<NumericalError>([&] { error(30, {.method = Iteration::anderson, .max_solves = 3}); }),
      "use Newton's method");
  CHECK_SAYS(refusal<NumericalError>([&] { error(100, {.max_solves = 5}); }), "raise max_solves");
}

TEST_CASE("Newton's method is not slowed by walls with more nodes than the grid has spokes") {
  const auto u = velocity_of(kovasznay(100));
  Problem<> problem{.walls = {Wall<>(circle(middle, 0.5), u)}, .viscosity = 0.01};
  const NavierStokesOptions options{.volume = {.walls = {.nodes = 256}, .resolution = 24},
                                    .iteration = {.max_solves = 200}};
  for (const bool ring : {false, true}) {
    if (ring)
      problem.walls.emplace_back([](double s) { return circle({0.45, 0.05}, 0.2)(s + 1); }, u);
    const auto probes = towards(circle(middle, 0.5), middle, {0.7, 0.95});
    CHECK(errors_of(solve_navier_stokes(problem, options), kovasznay(100), probes).velocity < 5e-6);
  }
}

TEST_CASE("continuation reaches a root that Newton's method misses from the start") {
  // z = 1 + (a z)², whose branch from a = 0 is z = 2/(1 + √(1 - 4a²)).
  const std::complex<double> square(3, 0.5);
  const auto bilinear = [&](const std::vector<P>& u, const std::vector<P>& v) {
    const auto z = square * std::complex(u[0].x, u[0].y) * std::complex(v[0].x, v[0].y);
    return std::vector<P>{{z.real(), z.imag()}};
  };
  Diagnostics<double> diagnostics;
  const auto root =
      stokes::detail::QuadraticSolver<double>(bilinear, {{1, 0}}, {}, diagnostics).run({});
  const std::complex<double> expected = 2.0 / (1.0 + std::sqrt(1.0 - 4.0 * square));
  CHECK(norm(root.value_or(std::vector<P>(1))[0] - P{expected.real(), expected.imag()}) < 1e-7);
  CHECK(diagnostics.continuation_steps > 0);
}

TEST_CASE("Couette flow with inertia has the centrifugal pressure, as in the manual") {
  const Problem<> problem = bearing(0, 0.05);
  const Flow<> flow = solve_navier_stokes(problem, {.volume = {.resolution = 24}});
  const double rise = flow.at({1, 0}).pressure - flow.at({0.5, 0}).pressure;

  CHECK(std::abs(rise - (15.0 / 8 - std::log(4)) / 9) < 1e-6);
  CHECK(errors_of(flow, couette(true), towards(circle({0, 0}, 1), {}, {0.7, 0.5, 1})).velocity <
        1e-6);
  CHECK(std::abs(flow.torque(1) + 0.05 * 4 * pi / 3) < 1e-6);
}

TEST_CASE("inertia with a body force, and with flow through a hole") {
  const Shape<double> shape = ellipse({0.3, 0.2}, 1, 0.8);
  const auto forced =
      solve_navier_stokes(Problem<>{.walls = {Wall<>(shape, velocity_of(cells))}, .viscosity = 0.1},
                          {.volume = {.resolution = 16}}, force_for_cells(0.1, true));
  const Errors errors = errors_of(forced, cells, towards(shape, {0.3, 0.2}, {0.5, 1}));
  CHECK(errors.velocity < 2e-6);
  CHECK(errors.velocity < 10 * forced.diagnostics().volume_error.value_or(0));

  const Exact bernoulli = [](const P& x) {
    const P u = point_source({}, 1)(x).velocity;
    return Sample<double>{u, -dot(u, u) / 2};
  };
  const auto u = velocity_of(bernoulli);
  const auto radial = solve_navier_stokes(
      Problem<>{.walls = {Wall<>(shape, u), Wall<>(circle({0, 0}, 0.3), u)}, .viscosity = 0.1},
      {.volume = {.resolution = 16}});
  CHECK(errors_of(radial, bernoulli, towards(shape, {}, {0.7, 1})).pressure < 1e-4);
}

} // namespace stokes_tests
