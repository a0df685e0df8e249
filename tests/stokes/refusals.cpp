#include "flows.hpp"

#include <farfield/stokes/navier_stokes.hpp>

namespace stokes_tests {

std::string refusal_of(const std::vector<Wall<>>& walls, const WallOptions& options = {}) {
  return refusal([&] { (void)solve(Problem<>{.walls = walls}, options); });
}

Wall<> resting(const Shape<double>& shape, int samples) {
  std::vector<P> positions(samples);
  for (int j = 0; j < samples; ++j) positions[j] = shape(2 * pi * j / samples);
  return Wall<>::sampled(positions, std::vector<P>(samples));
}

TEST_CASE("walls that cross, or leave no fluid, are named") {
  const Wall<> unit(circle({0, 0}, 1));
  const Wall<> small(circle({0, 0}, 0.3));
  const Wall<> eight([](double s) { return P{std::cos(s), std::sin(2 * s)}; });
  CHECK_SAYS(refusal_of({eight}), "wall 0 crosses itself at (");
  CHECK_SAYS(refusal_of({unit, Wall<>(circle({0.8, 0}, 0.5))}), "walls 0 and 1 cross at (0.86");
  CHECK_SAYS(refusal_of({small, unit}), "wall 1 lies outside wall 0");
  CHECK_SAYS(refusal_of({unit, Wall<>(circle({0, 0}, 0.5)), small}), "wall 2 lies inside wall 1");
  CHECK_SAYS(refusal_of({Wall<>([](double s) { return circle({0, 0}, 1)(2 * s); })}),
             "crosses itself");
  CHECK_SAYS(refusal_of({}), "at least one wall");
}

TEST_CASE("corners and cusps are named, and smooth curves with few samples are not") {
  const Shape<double> square = [](double s) {
    const P x = geometry::direction<double>(s);
    return x / std::max(std::abs(x.x), std::abs(x.y));
  };
  const Shape<double> cardioid = [](double s) {
    return (1 - std::cos(s)) * geometry::direction<double>(s);
  };
  for (const int samples : {16, 50, 400})
    CHECK_SAYS(refusal_of({resting(square, samples)}), "wall 0 has a corner too sharp");
  CHECK_SAYS(refusal_of({Wall<>(square)}), "wall 0 has a corner too sharp");
  CHECK_SAYS(refusal_of({Wall<>(cardioid)}), "wall 0 has a corner too sharp");
  CHECK(refusal_of({resting(circle({0, 0}, 1), 5)}) == "no error");
  CHECK(refusal_of({resting(starfish({}, 1), 20)}) == "no error");
  CHECK(refusal_of({Wall<>(ellipse({0, 0}, 1, 0.04))}) == "no error");
}

TEST_CASE("a net flux into a closed domain is refused") {
  const Wall<> source(circle({0, 0}, 0.5), velocity_of(point_source({}, 3)));
  CHECK_SAYS(refusal_of({Wall<>(circle({0, 0}, 1)), source}), "net flux of 3 into a closed domain");
  CHECK_SAYS(refusal_of({source}), "net flux of 3 out of a closed domain");
}

TEST_CASE("a probe is outside the fluid even 1e-9 beyond a wall") {
  const auto flow = solve(bearing(0));
  CHECK_THROWS_WITH((void)flow.at({0.1, 0}),
                    "the probe (0.1, 0) is outside the fluid: it lies inside wall 1");
  CHECK_THROWS_WITH((void)flow.at({3, 0}),
                    "the probe (3, 0) is outside the fluid: it lies beyond wall 0");
  CHECK_THROWS_AS((void)flow.at({std::nan(""), 0}), InputError);
  for (const P& x : towards(circle({0, 0}, 1), {}, {0.5 - 1e-9, 1 + 1e-9}))
    CHECK(!flow.contains(x));
  for (const P& x : towards(circle({0, 0}, 1), {}, {0.5, 0.5 + 1e-9, 1 - 1e-9, 1}))
    CHECK(flow.contains(x));
  CHECK(first_outside(bearing(0), {{0.7, 0}, {0, 0}}) == 1);
  CHECK_THROWS_AS((void)flow.force(2), InputError);
  CHECK_THROWS_AS((void)flow.far_velocity(), InputError);
}

TEST_CASE("bad numbers and options are refused") {
  const auto walls = bearing(0).walls;
  CHECK_SAYS(refusal([] { (void)solve(bearing(0, -1)); }),
             "viscosity must be positive and finite, not -1");
  CHECK_SAYS(refusal([&] { (void)solve(Problem<>{.walls = walls, .total_force = {1, 0}}); }),
             "only for flow outside");
  CHECK_SAYS(refusal([] { (void)Wall<>([](double s) { return circle({0, 0}, 1)(s / 2); }); }),
             "not closed");
  CHECK_SAYS(refusal([] { (void)Wall<>(circle({0, 0}, 1), [](const P& x) { return x / x.y; }); }),
             "velocity of a wall is");
  CHECK_SAYS(refusal([] { (void)resting(circle({0, 0}, 1), 3); }), "at least 4 samples, not 3");
  CHECK_SAYS(refusal_of({Wall<>([](double) { return P{1, 1}; })}), "diameter");
  CHECK_SAYS(refusal_of(walls, {.quadrature = Quadrature::sidi_israeli, .nodes = 100}),
             "multiples of 8, not 100");
  CHECK_SAYS(refusal_of(walls, {.tolerance = -1}), "tolerance");
  CHECK_SAYS(refusal_of(walls, {.max_nodes = 40}), "max_nodes is 40");
}

TEST_CASE("too few nodes are an error, not a result") {
  const auto failure = [](double height, const WallOptions& options) {
    return refusal<NumericalError>([&] { (void)solve(bearing(height), options); });
  };
  CHECK_SAYS(failure(-0.495, {.max_nodes = 128}), "raise max_nodes");
  CHECK_SAYS(failure(-0.25, {.nodes = 32, .tolerance = 1e-10}), "raise nodes");
}

TEST_CASE("volume shapes that the rule cannot cover are named") {
  const auto shape_refusal = [](const Problem<>& problem) {
    return refusal([&] { (void)solve_navier_stokes(problem); });
  };
  const Wall<> horseshoe([](double s) {
    return (1 + 0.3 * std::cos(s)) * geometry::direction<double>(2.5 * std::sin(s));
  });
  const Wall<> left(circle({-1, 0}, 0.1)), right(circle({1, 0}, 0.1));
  CHECK_SAYS(shape_refusal({.walls = {horseshoe}}), "wall 0 is not star-shaped");
  CHECK_SAYS(shape_refusal({.walls = {horseshoe, right}}), "cannot fill the ring");
  CHECK_SAYS(shape_refusal({.walls = {Wall<>(circle({0, 0}, 2)), left, right}}),
             "not a domain with 2 holes");
  CHECK_SAYS(shape_refusal({.walls = {left}, .region = Region::outside}), "not an unbounded fluid");
}

TEST_CASE("an exception on any thread reaches the caller") {
  const auto failing = [](Index i) {
    if (i == 777) throw NumericalError("target ", i);
  };
  CHECK_SAYS(refusal<NumericalError>(
                 [&] { stokes::detail::for_each_target<double>(1000, 1000, failing); }),
             "target 777");
}

} // namespace stokes_tests
