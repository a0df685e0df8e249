#include "flows.hpp"

#include <farfield/verify/order.hpp>

namespace stokes_tests {

TEST_CASE("Couette flow") {
  const auto flow = solve(bearing(0, 2));
  const Errors errors =
      errors_of(flow, couette(false), towards(circle({0, 0}, 1), {}, {0.7, 0.5, 1}));
  CHECK(errors.velocity < 1e-12);
  CHECK(errors.pressure < 1e-10);
  CHECK(errors.vorticity < 1e-10);
  CHECK(std::abs(flow.torque(1) + 8 * pi / 3) < 1e-11);
  CHECK(std::abs(flow.torque(0) - 8 * pi / 3) < 1e-11);
  for (const auto& node : flow.on_wall(1))
    CHECK(norm(node.traction + 32.0 / 3 * perpendicular(node.position)) < 1e-10);
}

TEST_CASE("Wannier flow, as in the manual") {
  const Point<double> axis{0, -0.25};
  const Problem<> problem{
      .walls = {Wall<>(circle({0, 0}, 1)), Wall<>(circle(axis, 0.5), rigid_motion(axis, 1))},
      .viscosity = 1};
  const Flow<> flow = solve(problem);
  const Sample<double> probe = flow.at({0, 0.5}); // velocity, pressure, vorticity
  const Point<double> force = flow.force(1);      // of the fluid on the inner wall
  const double torque = flow.torque(1, axis);

  // From Wannier's stream function.
  CHECK(norm(probe.velocity - P{-0.111031302359047, 0}) < 1e-12);
  CHECK(norm(force - P{6.91683212080548, 0}) < 1e-11);
  CHECK(std::abs(torque + 5.00597996575581) < 1e-11);
  CHECK(norm(flow.force(0) + force) < 1e-11);
  CHECK(std::abs(flow.torque(0, axis) + torque) < 1e-11);
}

TEST_CASE("the flow is accurate up to and on the wall of a starfish, in either orientation") {
  const Exact exact = superposed({point_force({2, 1}, {3, -5}), point_force({-1, -2}, {4, 1})});
  for (const double sense : {1, -1}) {
    const Shape<double> shape = [=](double s) { return starfish({}, 1)(sense * s); };
    const auto flow = solve(Problem<>{.walls = {Wall<>(shape, velocity_of(exact))}});
    const auto probes = towards(shape, {}, {0, 0.9, 0.999, 1 - 1e-6, 1 - 1e-12, 1});
    const Errors errors = errors_of(flow, exact, probes);
    CHECK(errors.velocity < 1e-11);
    CHECK(errors.pressure < 1e-8);
    CHECK(errors.vorticity < 1e-8);
    const P node = flow.on_wall(0)[7].position;
    CHECK(norm(flow.at(node).velocity - exact(node).velocity) < 1e-11);
  }
}

TEST_CASE("holes carry forces and fluxes") {
  const P a{-0.9, 0.1}, b{0.8, -0.2}, c{0, 0.8};
  const Exact exact = superposed({point_force(a, {1, 2}, 0.3), point_source(a, 2),
                                  point_force(b, {-3, 1}, 0.3), point_source(c, -0.5)});
  const auto u = velocity_of(exact);
  const Shape<double> thin = ellipse(a + P{0.05, 0}, 0.5, 0.15);
  const auto flow =
      solve(Problem<>{.walls = {Wall<>(ellipse({0, 0}, 2, 1.4), u), Wall<>(thin, u),
                                Wall<>(starfish(b, 0.4), u), Wall<>(circle(c, 0.2), u)},
                      .viscosity = 0.3});
  const Errors errors = errors_of(flow, exact, towards(thin, a, {1.5, 1 + 1e-6, 1}));
  CHECK(errors.velocity < 1e-10);
  CHECK(errors.pressure < 1e-7);
  CHECK(norm(flow.force(1) + P{1, 2}) < 1e-9);
  CHECK(norm(flow.force(2) + P{-3, 1}) < 1e-9);
  CHECK(norm(flow.force(3)) < 1e-9);
  CHECK(std::abs(flow.torque(2, b)) < 1e-9);
}

TEST_CASE("outside a cylinder, the total force sets the logarithm") {
  // A cylinder of radius a that the force F drags moves at F (1/2 - ln a)/(4πν).
  const double radius = 3, viscosity = 2;
  const P centre{5, -1}, drag{1, 2};
  const auto flow = solve(Problem<>{.walls = {Wall<>(circle(centre, radius))},
                                    .viscosity = viscosity,
                                    .region = Region::outside,
                                    .total_force = drag});
  CHECK(norm(flow.force(0) - drag) < 1e-12);
  CHECK(norm(flow.far_velocity() - (0.5 - std::log(radius)) / (4 * pi * viscosity) * drag) < 1e-13);
  CHECK_THROWS_AS((void)flow.at({1e200, 0}), InputError);
  const P far{4e7, 3e7};
  const Sample<double> expected = point_force(centre, -drag, viscosity)(far);
  CHECK(norm(flow.at(far).velocity - flow.far_velocity() - expected.velocity) < 1e-12);
  CHECK(std::abs(flow.at(far).pressure / expected.pressure - 1) < 1e-10);
}

TEST_CASE("with no force, a squirmer swims at half its slip") {
  const auto slip = [](const P& x) { return x.y * perpendicular(x); };
  const auto flow =
      solve(Problem<>{.walls = {Wall<>(circle({0, 0}, 1), slip)}, .region = Region::outside});
  CHECK(norm(flow.far_velocity() - P{-0.5, 0}) < 1e-13);
}

TEST_CASE("two bodies in an unbounded fluid") {
  const P a{-1, 0}, b{1, 0.5};
  const Exact exact =
      superposed({point_force(a, {1, 2}), point_force(b, {2, -1}), point_source(b, 1)});
  const Shape<double> shape = ellipse(b, 0.4, 0.8);
  const auto flow = solve(Problem<>{.walls = {Wall<>(circle({-0.9, 0}, 0.5), velocity_of(exact)),
                                              Wall<>(shape, velocity_of(exact))},
                                    .region = Region::outside,
                                    .total_force = {-3, -1}});
  CHECK(errors_of(flow, exact, towards(shape, b, {1, 1 + 1e-6, 2, 50})).velocity < 1e-11);
  CHECK(std::abs(flow.at({0, 3}).pressure - exact({0, 3}).pressure) < 1e-11);
  CHECK(norm(flow.far_velocity()) < 1e-11);
}

TEST_CASE("the units and the origin do not matter") {
  // Nor does the size at which the logarithmic kernel is singular, √e.
  for (const double size : {1e-7, std::exp(0.5), 1e6}) {
    const P centre{100 * size, -40 * size}, axis = centre + P{0, -size / 4};
    const auto flow =
        solve(Problem<>{.walls = {Wall<>(circle(centre, size)),
                                  Wall<>(circle(axis, size / 2), rigid_motion(axis, 1))},
                        .viscosity = 1e-3});
    CHECK(std::abs(flow.torque(1, axis) / (1e-3 * size * size) + 5.00597996575581) < 1e-10);
  }
}

TEST_CASE("samples with six digits give about six digits, on few nodes") {
  const Exact exact = point_force({2, 1}, {3, -5});
  const auto rounded = [](P x) { return P{std::round(x.x * 1e6), std::round(x.y * 1e6)} / 1e6; };
  std::vector<P> positions, velocities;
  for (int j = 0; j <= 1001; ++j) {
    const P x = ellipse({0, 0}, 1, 0.6)(2 * pi * j / 1001);
    positions.push_back(rounded(x));
    velocities.push_back(rounded(exact(x).velocity));
  }
  const auto flow = solve(Problem<>{.walls = {Wall<>::sampled(positions, velocities)}});
  CHECK(errors_of(flow, exact, positions).velocity < 1e-6);
  CHECK(flow.diagnostics().nodes[0] <= 128);
}

TEST_CASE("a velocity that the first nodes would alias is resolved") {
  const auto ripple = [](const P& x) {
    return std::cos(64 * std::atan2(x.y, x.x)) * perpendicular(x);
  };
  const auto flow = solve(Problem<>{.walls = {Wall<>(circle({0, 0}, 1), ripple)}});
  CHECK(norm(flow.at({0.3, 0.2}).velocity) < 1e-11);
}

TEST_CASE("Lü's quadrature has order 3, and its error estimates hold") {
  const auto error_of = [](const Flow<>& flow) {
    return errors_of(flow, couette(false), towards(circle({0, 0}, 1), {}, {0.5, 0.7})).velocity;
  };
  std::vector<double> errors;
  for (const Index nodes : {32, 64, 128}) {
    const auto flow = solve(
        bearing(0), {.quadrature = Quadrature::sidi_israeli, .nodes = nodes, .extrapolations = 0});
    errors.push_back(error_of(flow));
    CHECK(flow.diagnostics().wall_error == doctest::Approx(errors.back()).scale(0).epsilon(0.05));
  }
  CHECK(verify::fit_order(verify::shrinking(1.0, 3), errors).shows_order(3, 0.05));

  const auto once = solve(
      bearing(0), {.quadrature = Quadrature::sidi_israeli, .nodes = 128, .extrapolations = 1});
  CHECK(error_of(once) < errors.back() / 100);
  CHECK(once.diagnostics().extrapolation_error.value_or(0) ==
        doctest::Approx(errors.back()).scale(0).epsilon(0.05));

  const auto wannier = solve(bearing(-0.25), {.quadrature = Quadrature::sidi_israeli});
  CHECK(std::abs(wannier.torque(1, {0, -0.25}) + 5.00597996575581) < 1e-10);
}

TEST_CASE("the vectorised sum is the plain one, for every length and over all magnitudes") {
  for (int count = 0; count < 20; ++count) {
    std::vector<P> sources, forces;
    std::vector<Exact> parts;
    const double size = std::pow(7.3, 8 * count - 80);
    for (int j = 0; j < count; ++j) {
      sources.push_back(size * P{std::sin(3.0 * j), std::cos(7.0 * j)});
      forces.push_back({std::cos(j), 1});
      if (j > 0) parts.push_back(point_force(sources[j], forces[j], 3));
    }
    const P target{0, size}; // on the first source
    const Sample<double> found = sum_stokeslets(sources, forces, {target}, 3)[0];
    const Sample<double> expected = superposed(parts)(target);
    CHECK(norm(found.velocity - expected.velocity) <= 2e-15 * norm(expected.velocity));
    CHECK(std::abs(found.pressure - expected.pressure) * size < 1e-14);
    CHECK(std::abs(found.vorticity - expected.vorticity) * size < 1e-14);
  }
}

} // namespace stokes_tests
