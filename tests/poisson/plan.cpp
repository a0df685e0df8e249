#include "manufactured.hpp"

#include <thread>

using namespace manufactured;

namespace {
std::atomic<long> allocations = 0;
} // namespace

// Counting in the C library also catches Eigen, FFTW and OpenMP.
#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
// NOLINTBEGIN(bugprone-reserved-identifier)
extern "C" {
void* __libc_malloc(std::size_t);
void* __libc_memalign(std::size_t, std::size_t);
void* malloc(std::size_t bytes) noexcept { return ++allocations, __libc_malloc(bytes); }
void* memalign(std::size_t step, std::size_t bytes) noexcept {
  return ++allocations, __libc_memalign(step, bytes);
}
void* aligned_alloc(std::size_t step, std::size_t bytes) noexcept { return memalign(step, bytes); }
}
// NOLINTEND(bugprone-reserved-identifier)

TEST_CASE("a solve allocates nothing") {
  const auto check = [](const auto& solver) {
    const long before = allocations;
    auto u = solver.grid().sample([](auto... x) { return (x + ...); });
    const auto g = solver.grid().sample(Wall::outer, [](auto... x) { return (x * ...); });
    const long start = allocations;
    solver.solve(u, g, u);
    const long made = allocations - start;
    CHECK(start > before);
    CHECK(made == 0);
  };
  for (const Index angles : {64, 31, 33, 58, 100, 127, 1024}) {
    CAPTURE(angles);
    check(Solver(Grid(Disk{}, {9, angles}), {.order = 4, .boundary = neumann}));
  }
  check(Solver(Grid(Ellipse{}, {20, 32}), {.sigma = 1, .boundary = robin(1, 1)}));
  check(Solver(Grid(Oblate{}, {9, 10, 16}), {.boundary = robin(1, 1)}));
  const Grid disk(Disk{}, {20, 32});
  check(DiffusionSolver(disk, disk.sample([](double x, double) { return 2 + x; })));
}
#endif

namespace {

template <class Geometry>
void check_threads(const Grid<Geometry>& grid, Options<> options) {
  const auto source = [&](int k) {
    return grid.sample([k](auto... x) { return std::sin(k + (x + ...)); });
  };
  options.threads = 1;
  const Solver serial(grid, options);
  options.threads = 3;
  const Solver shared(grid, options);
  shared.reserve(2);

  std::vector results(4, source(0));
  std::vector<std::thread> callers;
  callers.reserve(4);
  for (int k = 0; k < 4; ++k)
    callers.emplace_back([&, k] {
      for (int repeat = 0; repeat < 3; ++repeat) shared.solve(source(k), results[k]);
    });
  for (int k = 0; k < 4; ++k) {
    auto u = source(k);
    serial.solve(u, u);
    callers[k].join();
    CHECK(distance(u, results[k]) < 1e-14);
  }
}

} // namespace

TEST_CASE("one threaded plan serves several threads") {
  check_threads(Grid(Sphere{}, {50, 130}), {.order = 4});
  check_threads(Grid(Ellipse{}, {30, 90}), {.sigma = 2, .boundary = robin(1, 2)});
  check_threads(Grid(Prolate{}, {10, 11, 12}), {.boundary = neumann});
}

TEST_CASE("arrays may have any layout, and g may lie inside u") {
  const Grid grid(Disk{}, {12, 10});
  const Solver solver(grid);
  const auto f = grid.sample([](double x, double y) { return x - y * y; });
  Field<double, 2> expected(grid.shape());
  solver.solve(f, f.view().slice(0, 11), expected);

  Eigen::MatrixXd columns(12, 10);
  std::vector<double> flat(121);
  const auto offset = view(flat.data() + 1, 12, 10);
  for_each_point(f.box(), [&](const auto& at) { offset[at] = view(columns)[at] = f[at]; });
  solver.solve(columns, columns.row(11), columns);
  solver.solve(offset, offset.slice(0, 11), offset);
  for_each_point(f.box(), [&](const auto& at) {
    CHECK(view(columns)[at] == expected[at]);
    CHECK(offset[at] == expected[at]);
  });
}

TEST_CASE("bad arrays are refused by name, and the solution is left alone") {
  const Solver solver(Grid(Disk{}, {9, 8}));
  Field<double, 2> f(9, 8), u(9, 8), wrong(8, 8);
  std::vector<double> g(8), none;
  u.fill(5);
  CHECK_THROWS_WITH(solver.solve(wrong, u),
                    "the right-hand side must have the shape [9, 8], not [8, 8]");
  CHECK_THROWS_WITH(solver.solve(f, wrong), "the solution must have the shape [9, 8], not [8, 8]");
  CHECK_THROWS_WITH(solver.solve(f, none, u),
                    "the outer boundary values must have the shape [8], not [0]");
  CHECK_THROWS_WITH(solver.solve(f, {.inner = g}, u), "the domain has no inner wall");
  g[2] = INFINITY;
  CHECK_THROWS_WITH(solver.solve(f, g, u),
                    "the outer boundary values must be finite, not inf at [2]");
  f(8, 5) = NAN;
  CHECK_THROWS_WITH(solver.solve(f, u), "the right-hand side must be finite, not nan at [8, 5]");
  f.fill(1e308);
  CHECK_THROWS_AS(solver.solve(f, u), NumericalError);
  CHECK(u(3, 3) == 5);
  f.fill(0);
  solver.solve(f, u);
  CHECK(u(3, 3) == 0);
}

TEST_CASE("bad domains and options are refused by name") {
  const Grid disk(Disk{}, {4, 8});
  CHECK_THROWS_WITH(Grid(Disk{-1.0}, {9, 8}), "the radius must be positive and finite, not -1");
  CHECK_THROWS_WITH(Grid(Sphere{0.0}, {9, 8}), "the radius must be positive and finite, not 0");
  CHECK_THROWS_WITH(Grid(Annulus{2.0, 1.0}, {9, 8}),
                    "the outer radius, 1, must exceed the inner radius, 2");
  CHECK_THROWS_WITH(Grid(Ellipse{1.0, 1.0}, {9, 8}),
                    "an ellipse with both semi-axes 1 has no foci: use a disk");
  CHECK_THROWS_WITH(Grid(Disk{}, {2, 8}), "axis 0 of this grid needs at least 3 nodes, not 2");
  CHECK_THROWS_AS(Grid(Disk{}, {Index{1} << 40, Index{1} << 40}), InputError);
  CHECK_THROWS_WITH(Solver(disk, {.order = 3}), "the order must be 2 or 4, not 3");
  CHECK_THROWS_WITH(Solver(disk, {.sigma = NAN}), "sigma must be finite, not nan");
  CHECK_THROWS_WITH(
      Solver(disk, {.order = 4, .boundary = neumann}),
      "order 4 with these boundary conditions needs at least 5 nodes on axis 0, not 4");
  CHECK_THROWS_AS(Solver(disk, {.boundary = robin(0, 0)}), InputError);
  CHECK_THROWS_AS(Solver(disk, {.top = neumann}), InputError);
  const Grid ball(Ball{}, {8, 8, 8});
  CHECK_THROWS_AS(Solver(ball, {.order = 4}), InputError);
  // u = x meets u - ∂u/∂n = 0.
  CHECK_THROWS_AS(Solver(disk, {.boundary = robin(1, -1)}), NumericalError);
}
