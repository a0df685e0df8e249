#include "manufactured.hpp"

using namespace manufactured;

namespace {

/// Under every kind of condition, with and without σ, on an even and an odd number of angles.
template <class Geometry>
void check_orders(const Geometry& domain, const Vector& quadric, int expected) {
  const Index nodes = Grid<Geometry>::rank == 2 ? 40 : 20;
  for (const auto& condition : conditions)
    for (const double sigma : {0.0, 3.0})
      for (const Index angles : {32, 29}) {
        const Options<> options{.order = expected, .sigma = sigma, .boundary = condition};
        INFO("order ", expected, ", alpha ", condition.alpha, ", beta ", condition.beta, ", sigma ",
             sigma, ", angles ", angles);
        CHECK(order(domain, quadric, nodes, angles, options) > expected - 0.2);
      }
}

/// The part of a sphere within one radian of the north pole.
struct PolarCap {
  static constexpr std::array shares = Sphere<>::shares;
  [[nodiscard]] std::array<Axis<double>, 1> axes() const {
    return {{{0, 1, ends::pole, ends::wall}}};
  }
  [[nodiscard]] auto position(double phi, double theta) const {
    return Sphere{}.position(phi, theta);
  }
};

using namespace coordinates;

// clang-format off
struct Shell {
  static constexpr std::array shares{
      Share{"r", Dr * r * r * Dr, r * r},
      Share{"phi", Dphi * Dphi + cos(phi) / sin(phi) * Dphi
                       + pow<-2>(sin(phi)) * Dtheta * Dtheta, 0}};
  std::array<Axis<double>, 2> axes() const {
    return {{{0.5, 1, ends::wall, ends::wall}, {0, std::acos(-1.0), ends::pole, ends::pole}}};
  }
  auto position(double r, double phi, double theta) const { return Ball{}.position(r, phi, theta); }
};
// clang-format on

} // namespace

TEST_CASE("the two-dimensional domains have orders 2 and 4") {
  const auto check_both = [](const auto& domain, const Vector& quadric) {
    for (const int expected : {2, 4}) check_orders(domain, quadric, expected);
  };
  SUBCASE("disk") { check_both(Disk{1.3}, {1, 1, 0}); }
  SUBCASE("annulus") { check_both(Annulus{0.6, 1.4}, {1, 1, 0}); }
  SUBCASE("wide ellipse") { check_both(Ellipse{1.25, 0.5}, {0.64, 4, 0}); }
  SUBCASE("tall ellipse") { check_both(Ellipse{1.0, 1.25}, {1, 0.64, 0}); }
  SUBCASE("sphere") { check_both(Sphere{1.2}, {}); }
}

TEST_CASE("the three-dimensional domains have order 2") {
  SUBCASE("cylinder") { check_orders(Cylinder{0.8, 1.5}, {1, 1, 0}, 2); }
  SUBCASE("ball") { check_orders(Ball{1.2}, {1, 1, 1}, 2); }
  SUBCASE("prolate") { check_orders(Prolate{0.5, 1.25}, {4, 4, 0.64}, 2); }
  SUBCASE("oblate") { check_orders(Oblate{1.25, 0.5}, {0.64, 0.64, 4}, 2); }
}

TEST_CASE("each wall takes its own condition") {
  for (const auto& a : conditions)
    for (const auto& b : conditions) {
      CHECK(order(Annulus{}, {1, 1, 0}, 40, 24, {.order = 4, .boundary = a, .inner = b}) > 3.8);
      for (const auto& c : conditions)
        CHECK(order(Cylinder{}, {1, 1, 0}, 16, 16, {.boundary = a, .bottom = b, .top = c}) > 1.8);
    }
}

TEST_CASE("a new geometry is a few lines") {
  check_orders(Shell{}, {1, 1, 1}, 2);
  CHECK(order(PolarCap{}, {1, 1, 1}, 20, 24, {.order = 4}) > 3.8);
}

TEST_CASE("a thin ellipse, a hole smaller than a step and a negative sigma are solved") {
  CHECK(error(Ellipse{1.0, 0.01}, {1, 1e4, 0}, Indices<2>{12, 33},
              {.order = 4, .boundary = robin(1, 1)}) < 1e-8);
  // With 51 nodes the hole's radius is half a step, where its ghost has no weight.
  for (const Index nodes : {21, 51, 81})
    CHECK(error(Annulus{0.01, 1.01}, {1, 1, 0}, Indices<2>{nodes, 24}, {.inner = neumann}) <
          0.5 / double(nodes * nodes));
  CHECK(order(Disk{}, {1, 1, 0}, 40, 24, {.order = 4, .sigma = -10}) > 3.8);
  CHECK(order(Ellipse{}, {1, 4, 0}, 40, 24, {.sigma = -5, .boundary = robin(1, 1)}) > 1.9);
  CHECK(order(Ellipse{}, {1, 4, 0}, 40, 24, {.order = 4, .sigma = 1e3}) > 3.8);
}

TEST_CASE("a periodic cylinder has order 2") {
  const auto exact = [](double x, double y, double z) {
    return std::exp(x - y / 2) * std::sin(z + 0.3);
  };
  const auto at = [&](Index n) {
    const Grid grid(Cylinder{1.0, 2 * std::acos(-1.0), true}, {n, n, 20});
    Field<double, 3> u = grid.sample([&](auto... x) { return exact(x...) / 4; });
    Solver(grid).solve(u, grid.sample(Wall::outer, exact), u);
    return distance(u, grid.sample(exact));
  };
  CHECK(std::log(at(16) / at(33)) / std::log(33.0 / 16) == doctest::Approx(2).epsilon(0.05));
}

TEST_CASE("the five-point angular difference has order 2 in the angle") {
  const auto at = [](Index n) {
    return error(Disk{}, {1, 1, 0}, Indices<2>{200, n}, {.angular = Angular::five_point});
  };
  CHECK(std::log2(at(32) / at(64)) == doctest::Approx(2).epsilon(0.05));
}
