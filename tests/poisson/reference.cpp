#include "manufactured.hpp"

using namespace manufactured;

TEST_CASE("the manual's example solves a Robin problem on the disk") {
  using namespace farfield::poisson;
  const auto exact = [](double x, double y) { return std::exp(x + y); };

  const Grid grid(Disk{.radius = 1.0}, {65, 64}); // 65 radii, the last on the wall, and 64 angles
  const Solver solver(grid, {.order = 4, .boundary = robin(1, 1)});

  const auto f = grid.sample([](double x, double y) { return 2 * std::exp(x + y); });
  const auto g =
      grid.sample(Wall::outer, [](double x, double y) { return (1 + x + y) * std::exp(x + y); });
  farfield::Field<double, 2> u(grid.shape());
  solver.solve(f, g, u);

  CHECK(distance(u, grid.sample(exact)) < 1.106e-7);
}

TEST_CASE("the errors on the disk and the sphere are those of an independent implementation") {
  struct Row {
    bool sphere;
    int order;
    Condition<double> condition;
    std::array<double, 3> errors;
  };
  const std::array<Row, 6> table{{{false, 2, dirichlet, {7.8488e-4, 2.0243e-4, 5.1402e-5}},
                                  {false, 2, neumann, {1.5440e-3, 3.9822e-4, 1.0112e-4}},
                                  {false, 4, dirichlet, {3.4174e-7, 2.2853e-8, 1.4764e-9}},
                                  {false, 4, robin(1, 1), {2.3200e-5, 1.6545e-6, 1.1059e-7}},
                                  {true, 2, {}, {1.4197e-2, 3.5284e-3, 8.7577e-4}},
                                  {true, 4, {}, {3.1429e-4, 2.0631e-5, 1.3450e-6}}}};
  const auto exact = [](auto... x) { return std::exp((x + ...)); };
  for (const Row& row : table)
    for (int level = 0; level < 3; ++level) {
      const Index m = 16 << level;
      const Options<> options{.order = row.order, .boundary = row.condition};
      double found = 0;
      if (row.sphere) {
        const Grid grid(Sphere{}, {m, 64});
        auto u = grid.sample([](double x, double y, double z) {
          const double t = x + y + z;
          return (3 - t * t - 2 * t) * std::exp(t);
        });
        Solver(grid, options).solve(u, u);
        found = distance(u, grid.sample(exact), true);
      } else {
        const Grid grid(Disk{}, {m + 1, 64});
        auto u = grid.sample([&](double x, double y) { return 2 * exact(x, y); });
        const auto g = grid.sample(Wall::outer, [&](double x, double y) {
          return (row.condition.alpha + row.condition.beta * (x + y)) * exact(x, y);
        });
        const bool singular = Solver(grid, options).solve(u, g, u).singular;
        found = distance(u, grid.sample(exact), singular);
      }
      CHECK(found == doctest::Approx(row.errors[level]).epsilon(1e-4).scale(0));
    }
}

TEST_CASE("the derived compact relation is the one worked out on paper") {
  const double h = 0.1, m = -0.7, c = 0.4, p = 0.3;
  const std::array b{6 - 5 * c + 2 * p - c * p, 60 + 16 * (p - m) - 4 * m * p,
                     6 + 5 * c - 2 * m - c * m};
  const double lower = (b[0] * (2 - 3 * m) + b[1] * (2 - c) + b[2] * (2 + p)) / 2;
  const double upper = (b[0] * (2 - m) + b[1] * (2 + c) + b[2] * (2 + 3 * p)) / 2;
  const auto derived = poisson::detail::compact_relation(h, m / h, c / h, p / h);
  const double scale = b[1] / derived.source[1];
  CHECK(derived.source[0] * scale == doctest::Approx(b[0]).epsilon(1e-13));
  CHECK(derived.source[2] * scale == doctest::Approx(b[2]).epsilon(1e-13));
  CHECK(derived.lower * scale * h * h == doctest::Approx(lower).epsilon(1e-13));
  CHECK(derived.upper * scale * h * h == doctest::Approx(upper).epsilon(1e-13));
}

TEST_CASE("the highest modes come out right on odd, even and prime numbers of angles") {
  for (const auto& [mode, angles] :
       {std::pair{15, 31}, {15, 32}, {15, 33}, {16, 32}, {0, 1}, {1, 2}}) {
    const auto exact = [n = mode](double x, double y) {
      return std::pow(std::hypot(x, y), n) * std::cos(n * std::atan2(y, x));
    };
    const Grid grid(Disk{}, {257, angles});
    Field<double, 2> u(grid.shape());
    Solver(grid, {.order = 4}).solve(u, grid.sample(Wall::outer, exact), u);
    CHECK(distance(u, grid.sample(exact)) < 1e-8);
  }
}
