#include "shapes.hpp"

#include <farfield/exterior/helmholtz.hpp>

namespace waves {
using namespace shapes;
using Complex = std::complex<double>;

/// The wave that a unit circle or sphere at the origin scatters from exp(ikx), by its series.
Complex series(int dimension, BodyData data, double k, const Place& p) {
  const auto hankel = [&](unsigned n, double x) {
    return dimension == 2 ? Complex(std::cyl_bessel_j(n, x), std::cyl_neumann(n, x))
                          : Complex(std::sph_bessel(n, x), std::sph_neumann(n, x));
  };
  const double angle = std::atan2(p.y, p.x);
  Complex sum = 0;
  for (unsigned n = 0; n < 25; ++n) {
    const Complex on_body =
        data == BodyData::dirichlet ? hankel(n, k) : n / k * hankel(n, k) - hankel(n + 1, k);
    const double mode = dimension == 2 ? (n == 0 ? 1 : 2) * std::cos(n * angle)
                                       : (2 * n + 1) * std::legendre(n, std::cos(angle));
    sum -= std::polar(1.0, n * pi / 2) * mode * on_body.real() / on_body * hankel(n, k * norm(p));
  }
  return sum;
}

TEST_CASE("scattering by a circle and a sphere approaches the series as the order rises") {
  for (const Space space : {Space::plane, Space::revolved})
    for (const BodyData data : {BodyData::dirichlet, BodyData::neumann}) {
      const auto mesh = mesh_ring(circle(1.0), {.radius = 2, .refine = 1, .space = space});
      const auto exact = [&](const Place& p) { return series(mesh.dimension(), data, 3, p); };
      for (const auto& [order, bound] : {std::pair(1, 0.15), {2, 1e-2}, {4, 3e-4}, {8, 2e-4}}) {
        const HelmholtzSolver solver(mesh, {.wavenumber = 3, .data = data, .order = order});
        CHECK(error_on(mesh.body, solver.scattered(), exact) < bound);
      }
    }
}

TEST_CASE("scattering at an angle, as in the manual") {
  const auto mesh = mesh_ring(circle(1.0), {.radius = 2, .largest_element = pi / 5});
  const HelmholtzSolver solver(mesh, {.wavenumber = 5, .data = BodyData::dirichlet, .order = 4});
  const std::complex<double> behind = solver.scattered(pi / 2).at({0, 1.5}).value;

  CHECK(std::abs(behind - series(2, BodyData::dirichlet, 5, {1.5, 0})) < 1e-3);
  CHECK(refusal([&] {
          return HelmholtzSolver(mesh, {.wavenumber = 100});
        }).ends_with("refine the mesh"));
  CHECK_THROWS_AS(HelmholtzSolver(mesh, {.wavenumber = 0}), InputError);
  CHECK_THROWS_AS(HelmholtzSolver(mesh, {.mode = 1}), InputError);
}

TEST_CASE("a dipole across the axis radiates in the first azimuthal mode") {
  const auto exact = [](const Place& p) {
    const double r = norm(p - Place{0.3, 0});
    return p.y / r * Complex(std::sph_bessel(1, 2 * r), std::sph_neumann(1, 2 * r));
  };
  const auto mesh = mesh_ring(ellipse(1.0, 0.7), {.space = Space::revolved});
  const HelmholtzSolver solver(
      mesh, {.wavenumber = 2, .data = BodyData::dirichlet, .order = 5, .mode = 1});
  CHECK(error_on(mesh.outer, solver.solve(exact), exact) < 1e-4);
  CHECK_THROWS_AS((void)solver.scattered(), InputError);
}
} // namespace waves
