#include "shapes.hpp"

#include <farfield/exterior/flow.hpp>

#include <boost/multiprecision/cpp_bin_float.hpp>

namespace potentials {
using namespace shapes;

TEST_CASE("given values: the flux is chosen and the constant far away is found") {
  const Place source{1, 0.1}; // inside the band
  const auto exact = [&](const Place& p) {
    const Place d = p - source;
    return 7 + 3 * std::log(norm(d)) / (2 * pi) + 0.1 * d.y / dot(d, d);
  };
  const auto mesh = mesh_ring(horseshoe(), {.radius = 3, .refine = 1});
  const LaplaceSolver solver(mesh, {.data = BodyData::dirichlet, .order = 6});
  const auto u = solver.solve(exact, 3.0); // with a flux of 3

  CHECK(u.at_infinity == within(1e-4, 7));
  CHECK(error_on(mesh.outer, u, exact) < 5e-4);
  CHECK(u.at({0, 0}).value == within(1e-4, exact({0, 0})));
  CHECK_THROWS_AS((void)solver.vortex(), InputError);
  CHECK(refusal([&] {
          return solver.solve([](const Place&) { return std::nan(""); });
        }).starts_with("the body's data is nan at (1.15, "));
}

TEST_CASE("a net flux in Neumann data gives the logarithm, at every order") {
  const auto mesh = mesh_ring(ellipse(1.0, 0.6), {.radius = 3});
  for (int order = 0; order <= 4; ++order) {
    const LaplaceSolver solver(mesh, {.order = order});
    const auto u = solver.solve(
        [](const Place& p, const Place& normal) { return dot(p, normal) / dot(p, p); });
    CHECK(u.flux == within(1e-7, 2 * pi));
    CHECK(error_on(mesh.body, u, [](const Place& p) { return std::log(norm(p)); }) < 1e-6);
  }
}

TEST_CASE("capacitance of an off-centre sphere, a spheroid and a cylinder") {
  const MeshOptions<double> options{.radius = 2, .refine = 2, .space = Space::revolved};
  const auto mesh = mesh_ring(circle(1.0, {0.5, 0.0}), options);
  double previous = 1;
  for (int order = 1; order <= 4; ++order) {
    const double error = std::abs(capacitance(mesh, order) / (4 * pi) - 1);
    CHECK(error < previous / 10);
    previous = error;
  }
  CHECK(previous < 1e-6);
  for (int order = 5; order <= max_order; ++order)
    CHECK(capacitance(mesh, order) == within(2e-8, 4 * pi));
  CHECK(capacitance(mesh_ring(circle(1.0), options), 0) == within(1e-6, 8 * pi)); // a capacitor
  CHECK(capacitance(mesh_ring(ellipse(1.0, 0.6), options), 4) ==
        within(1e-6, 4 * pi * 0.8 / std::atanh(0.8)));
  // Smythe's value for a cylinder as long as it is wide.
  const auto cylinder =
      mesh_ring(outline(square()).body, {.radius = 3, .refine = 1, .space = Space::revolved});
  CHECK(capacitance(cylinder, 4) == within(2e-4, 4 * pi * 1.1915));
  CHECK_THROWS_AS((void)capacitance(mesh_ring(circle(1.0))), InputError);
}

using Wide = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<30>,
                                           boost::multiprecision::et_on>;

TEST_CASE_TEMPLATE("other scalars give the lift that double does, and keep their digits", Real,
                   float, Wide) {
  using std::abs;
  const auto lift = []<class T>(const T& camber) {
    const auto mesh = mesh_ring(joukowski<T>(T(1) / 8, camber), {.radius = 3, .refine = 0});
    return potential_flow(mesh, {.order = 3, .angle = T(1) / 8}).lift;
  };
  CHECK(static_cast<double>(lift(Real(Real(1) / 8))) ==
        within(std::is_same_v<Real, float> ? 2e-3 : 1e-5, lift(0.125)));
  // A quarter turn maps a circle's mesh to itself, so only rounding can tell these apart.
  const auto mass =
      potential_flow(mesh_ring(circle(Real(1)), {.radius = Real(5) / 4, .refine = 0})).added_mass;
  CHECK(Real(abs(mass[0][0] - mass[1][1])) < Real(2000 * std::numeric_limits<Real>::epsilon()));
}
} // namespace potentials
