#include "shapes.hpp"

#include <farfield/exterior/flow.hpp>
#include <farfield/verify/worst.hpp>

namespace flows {
using namespace shapes;

TEST_CASE("flow past an ellipse, as in the manual") {
  const auto mesh = mesh_ring(ellipse(1.0, 0.5), {.radius = 1.5, .refine = 2});
  const auto flow = potential_flow(mesh, {.order = 4});
  const double nose = flow.potential.at({1, 0}).value; // a + b in an unbounded fluid
  const double mass = flow.added_mass[0][0];           // pi b^2

  CHECK(nose == within(2e-5, 1.5));
  CHECK(mass == within(2e-5, pi / 4));
  CHECK(flow.added_mass[1][1] == within(2e-5, pi));
  CHECK(std::ranges::min(flow.pressure_coefficient) == within(1e-3, 1 - 1.5 * 1.5));
  CHECK(flow.lift == 0);
  CHECK(refusal([&] { return flow.potential.at({0.5, 0}); }) ==
        "the point (0.5, 0) is not in the meshed ring");
}

TEST_CASE("the error at the ellipse's nose is that of a series for the truncated problem") {
  const std::vector<std::pair<double, std::vector<double>>> table{
      {1.5, {1.4876e-1, -3.9229e-3, 8.7351e-4, -4.9455e-5}},
      {2, {8.6820e-2, -6.4033e-4, 1.3275e-4, -2.3627e-6}},
      {4, {2.2919e-2, -9.6763e-6, 1.9398e-6}},
      {8, {5.8255e-3}}};
  for (const auto& [radius, errors] : table) {
    const auto mesh = mesh_ring(ellipse(1.0, 0.5), {.radius = radius, .refine = 2});
    int order = 0;
    for (const double error : errors) {
      const auto flow = potential_flow(mesh, {.order = order++});
      CHECK(1 - flow.potential.values[mesh.body[0][0]] / 1.5 == within(0.05, error));
    }
  }
}

TEST_CASE("round a centred circle every order from 1 is exact, and the elements have order 4") {
  const auto error = [](int order, int refine) {
    const auto mesh = mesh_ring(circle(1.0), {.radius = 2, .refine = refine});
    return 1 - potential_flow(mesh, {.order = order}).potential.values[mesh.body[0][0]] / 2;
  };
  CHECK(error(0, 1) == within(1e-4, 1.0 / 5));
  for (int order = 1; order <= max_order; ++order) CHECK(std::abs(error(order, 1)) < 1e-6);
  CHECK(error(2, 0) / error(2, 1) == within(0.1, 16));
}

TEST_CASE("round an off-centre circle the error has order 2m + 2, and m + 1 on the outer circle") {
  const Place centre{0.8, 0};
  const auto exact = [&](const Place& p) {
    return p.x + (p.x - centre.x) / dot(p - centre, p - centre);
  };
  const auto near = mesh_ring(circle(1.0, centre), {.radius = 4, .refine = 2});
  const auto far = mesh_ring(circle(1.0, centre), {.radius = 6, .refine = 2});
  for (const int m : {1, 2}) {
    const auto a = potential_flow(near, {.order = m}).potential;
    const auto b = potential_flow(far, {.order = m}).potential;
    const auto order = [&](const auto boundary) {
      return std::log(error_on(near.*boundary, a, exact) / error_on(far.*boundary, b, exact)) /
             std::log(1.5);
    };
    CHECK(order(&Mesh<double>::body) == within(0.1, 2 * m + 2));
    CHECK(order(&Mesh<double>::outer) == within(0.15, m + 1));
  }
}

TEST_CASE("a circulation and an outflow round an off-centre circle") {
  const Place centre{0.2, -0.3};
  const Place stream = 2.0 * farfield::geometry::direction<double>(0.4);
  const auto mesh = mesh_ring(circle(1.0, centre), {.radius = 2.5});
  const auto flow =
      potential_flow(mesh, {.order = 6, .speed = 2, .angle = 0.4, .circulation = -3, .outflow = 5});
  double error = 0;
  for (std::size_t i = 0; i < mesh.nodes.size(); ++i) {
    const Place d = mesh.nodes[i] - centre;
    const Place exact = stream + (stream - 2 * dot(stream, d) / dot(d, d) * d +
                                  (5.0 * d - 3.0 * perpendicular(d)) / (2 * pi)) /
                                     dot(d, d);
    farfield::verify::keep_worst(error, norm(flow.velocity[i] - exact));
  }
  CHECK(error < 4e-3);
  CHECK(flow.lift == 6);
}

TEST_CASE("the Kutta condition gives a Joukowski airfoil its exact lift") {
  for (const auto& [thickness, camber] : {std::pair(0.1, 0.0), {0.1, 0.1}, {0.02, 0.3}}) {
    const double angle = 0.1;
    const double exact = 4 * pi * std::hypot(1 + thickness, camber) *
                         std::sin(angle + std::atan2(camber, 1 + thickness));
    const auto mesh = mesh_ring(joukowski(thickness, camber), {.radius = 4, .refine = 2});
    const auto flow = potential_flow(mesh, {.order = 4, .angle = angle});
    CHECK(flow.lift == within(1e-3, exact));
    // The pressure gives the same lift, and no drag.
    const Place force = pressure_load(flow).force / 2.0;
    const Place stream = farfield::geometry::direction<double>(angle);
    CHECK(cross(stream, force) == within(5e-3, exact));
    CHECK(std::abs(dot(stream, force)) < 5e-3 * exact);
    const auto tabulated = outline(joukowski(thickness, camber).sampled(160)).body;
    CHECK(potential_flow(mesh_ring(tabulated, {.radius = 4, .refine = 1}),
                         {.order = 4, .angle = angle})
              .lift == within(5e-3, exact));
  }
}

TEST_CASE("a NACA 0012 section with an open trailing edge") {
  const auto mesh = mesh_ring(outline(naca(0, 0.12)).body, {.radius = 3, .refine = 1});
  CHECK(std::abs(potential_flow(mesh).lift_coefficient) < 1e-8);
  CHECK(potential_flow(mesh, {.angle = pi / 36}).lift_coefficient == within(0.01, 0.603));
}

TEST_CASE("the Kutta condition on an unstructured mesh: a lens of two arcs") {
  // The Karman-Trefftz image of the unit circle, whose circulation is 4 pi sin(angle).
  const double power = 1.9;
  const Body<double> lens{[=](double t) {
    const auto z = std::polar(1.0, 2 * pi * t);
    const auto a = std::pow(1.0 + 1.0 / z, power);
    const auto b = std::pow(1.0 - 1.0 / z, power);
    const auto image = power * (a + b) / (a - b);
    return Place{image.real(), image.imag()};
  }};
  const auto mesh = mesh_ring(outline(lens.sampled(100)).body, {.radius = 4, .refine = 1});
  CHECK(potential_flow(mesh, {.order = 4, .angle = 0.1}).lift ==
        within(5e-3, 4 * pi * std::sin(0.1)));
}

TEST_CASE("added mass of a square, and Munk's moment on an ellipse") {
  const double side = std::pow(std::tgamma(0.25), 2) / (2 * std::pow(pi, 1.5)); // conformal radius
  const auto flow =
      potential_flow(mesh_ring(outline(square()).body, {.radius = 3, .refine = 1}), {.order = 5});
  CHECK(flow.added_mass[0][0] == within(5e-4, 2 * pi * side * side - 4));
  CHECK(std::abs(flow.added_mass[0][1]) < 1e-4);
  const auto tilted = potential_flow(mesh_ring(ellipse(1.0, 0.5)), {.order = 4, .angle = 0.3});
  CHECK(pressure_load(tilted).moment == within(2e-3, -pi * 0.75 * std::sin(0.6)));
}

TEST_CASE("flow past a sphere and past spheroids, along and across the axis") {
  const MeshOptions<double> options{.radius = 2, .refine = 2, .space = Space::revolved};
  const auto mesh = mesh_ring(circle(1.0, {0.3, 0.0}), options);
  const auto flow = potential_flow(mesh, {.order = 6, .angle = 0.7});
  const Place stream = farfield::geometry::direction<double>(0.7);
  CHECK(error_on(mesh.body, flow.potential, [&](const Place& p) {
          return dot(stream, p + (p - Place{0.3, 0}) / 2.0);
        }) < 2e-6);

  // Lamb's coefficients: the added mass is the displaced volume times c/(2 - c).
  const double e = std::sqrt(0.75);
  const double prolate = 2 * (1 - e * e) / std::pow(e, 3) * (std::atanh(e) - e);
  const double oblate = 2 / (e * e) * (1 - std::sqrt(1 - e * e) * std::asin(e) / e);
  for (const auto& [a, b, along] :
       {std::tuple(1.0, 1.0, 2.0 / 3), {1.0, 0.5, prolate}, {0.5, 1.0, oblate}}) {
    const auto mass = potential_flow(mesh_ring(ellipse(a, b), options), {.order = 4}).added_mass;
    const double volume = 4 * pi * a * b * b / 3;
    const double across = 1 - along / 2;
    CHECK(mass[0][0] == within(2e-5, volume * along / (2 - along)));
    CHECK(mass[1][1] == within(2e-5, volume * across / (2 - across)));
  }
  CHECK_THROWS_AS((void)potential_flow(mesh, {.circulation = 1}), InputError);
}
} // namespace flows
