/// Times repeated solves against their own Fourier transforms, and prints JSON.

#include <common/json.hpp>
#include <common/timing.hpp>
#include <farfield/poisson.hpp>

#include <iostream>

namespace {

using namespace farfield;
using namespace farfield::poisson;

template <class Geometry>
cli::Json measure(const std::string& name, const Grid<Geometry>& grid,
                  const Options<>& options = {}) {
  constexpr std::size_t rank = Grid<Geometry>::rank;
  const auto smooth = [](auto... x) { return std::exp((x + ...)); };
  const auto f = grid.sample(smooth);
  Field<double, rank> u(grid.shape());
  Field<double, rank - 1> values;
  BoundaryData<double, rank> g;
  if (grid.has(Wall::outer)) g.outer = values = grid.sample(Wall::outer, smooth);

  std::optional<Solver<Geometry>> solver;
  const double plan = bench::seconds([&] { solver.emplace(grid, options); });

  // Every ring to a stored spectrum and back, on as many threads as the solve has.
  const Index angles = grid.shape().back();
  std::vector<Indices<rank>> rings;
  for_each_point(grid.box().with(rank - 1, 0, 1),
                 [&](const auto& first) { rings.push_back(first); });
  Field<std::complex<double>, 2> spectrum(rings.size(), angles / 2 + 1);
  const int threads = numeric::detail::available_threads();
  std::vector ffts(threads, numeric::RealFft<double>(angles));
  const auto transforms = [&] {
    for (const bool forward : {true, false})
      numeric::detail::in_threads(
          threads, std::ssize(rings), 1, [&](int thread, Index from, Index to) {
            for (Index k = from; k < to; ++k) {
              const std::span modes(&spectrum(k, 0), spectrum.extent(1));
              if (forward)
                ffts[thread].forward(std::span(&f[rings[k]], angles), modes);
              else
                ffts[thread].inverse(modes, std::span(&u[rings[k]], angles));
            }
          });
  };
  // Each runs several times in a row, as in a time loop, so neither inherits the other's cache.
  const int repeats = grid.box().size() > 1'500'000 ? 2 : 6;
  double fft = INFINITY, solve = INFINITY;
  for (int round = 0; round < 3; ++round) {
    fft = std::min(fft, bench::best_seconds(repeats, transforms));
    solve = std::min(solve, bench::best_seconds(repeats, [&] { solver->solve(f, g, u); }));
  }

  cli::Json row;
  row["name"] = name;
  row["shape"] = grid.shape();
  row["plan"] = plan;
  row["fft"] = fft;
  row["solve"] = solve;
  return row;
}

} // namespace

int main() {
  cli::Json rows;
  const auto disk = [](Index m, Index n) { return Grid(Disk{}, {m + 1, n}); };
  const Grid sphere(Sphere{}, {1024, 1024});
  const Grid ellipse(Ellipse{}, {1025, 1024});
  rows.push_back(measure("disk", disk(1024, 1024)));
  rows.push_back(
      measure("disk, order 4, Neumann", disk(1024, 1024), {.order = 4, .boundary = neumann}));
  rows.push_back(measure("sphere", sphere));
  rows.push_back(measure("sphere, order 4", sphere, {.order = 4}));
  for (const Index n : {256, 2048}) rows.push_back(measure("disk", disk(n, n)));
  rows.push_back(measure("disk, prime Nθ", disk(1024, 1021)));
  rows.push_back(measure("ellipse", ellipse));
  rows.push_back(
      measure("ellipse, σ = 10, Robin", ellipse, {.sigma = 10, .boundary = robin(1, 1)}));
  for (const Index n : {64, 128, 256}) rows.push_back(measure("ball", Grid(Ball<>{}, {n, n, n})));
  rows.push_back(measure("cylinder", Grid(Cylinder<>{}, {128, 128, 128})));
  rows.push_back(
      measure("oblate, Robin", Grid(Oblate<>{}, {128, 128, 128}), {.boundary = robin(1, 1)}));
  std::cout << rows.dump() << '\n';
}
