/// poisson: ∇²u - σu = f on the disk, the sphere and their relatives.

#include "known.hpp"
#include "results.hpp"
#include "settings.hpp"

#include <farfield/io/open.hpp>
#include <farfield/poisson.hpp>

#include <chrono>

FARFIELD_BEGIN_SETUP

namespace poisson_program {
namespace {

double seconds(const auto& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Reads f, if it is given, and settles the shape of the grid.
io::Shape read_source(const Settings& settings, std::size_t rank, io::Array<>& f) {
  io::Shape shape(settings.shape.begin(), settings.shape.end());
  if (settings.rhs)
    shape = (f = io::open_array(*settings.rhs, shape).read<double>()).shape;
  else if (shape.empty() && !settings.demonstrates())
    throw InputError("without --rhs, give the grid's --shape");
  else if (shape.empty())
    shape =
        rank == 3 ? io::Shape{33, 32, 32} : io::Shape{settings.domain == "sphere" ? 64 : 65, 64};
  if (shape.size() != rank)
    throw InputError("the right-hand side must have ", rank, " axes for the domain ",
                     settings.domain, ", but its shape is ", io::describe(shape));

  // Besides a few arrays of the grid's size, a plan may hold dense matrices on its second axis.
  double points = 1;
  for (const Index extent : shape) points *= double(extent);
  const auto [alpha, beta] = settings.options().boundary;
  const bool dense =
      rank == 3 || (settings.domain == "ellipse" && (settings.sigma != 0 || alpha * beta != 0));
  const double slabs = rank == 2 || settings.domain == "cylinder" ? 4 : 4 + double(shape[2]);
  const double entries = dense ? slabs * double(shape[1]) * double(shape[1]) : 0;
  io::require_memory(sizeof(double) * ((settings.arrays_only ? 6 : 24) * points + entries),
                     "a grid of " + io::describe(shape) + " nodes");
  return shape;
}

poisson::DiffusionSolver<double> plan_diffusion(const poisson::Grid<poisson::Disk<>>& grid,
                                                const io::Array<>& beta,
                                                const poisson::Options<>& options) {
  if (beta.rank() == 1) return {grid, beta.view<1>(), options};
  return {grid, beta.view<2>(), options};
}

template <class Geometry>
void run(cli::Program& program, const Settings& settings, const Geometry& domain) {
  constexpr std::size_t rank = poisson::Grid<Geometry>::rank;
  const auto options = settings.options();
  Outcome outcome;
  const io::Shape shape = read_source(settings, rank, outcome.f);
  Indices<rank> extents{};
  std::ranges::copy(shape, extents.begin());
  const poisson::Grid grid(domain, extents);
  const Chart chart(grid);
  const KnownSolution known(chart, settings.periodic);
  outcome.u = {shape, std::vector<double>(grid.box().size())};
  if (!settings.rhs) outcome.f = settings.demonstrates() ? known.source(settings.sigma) : outcome.u;

  std::array<std::vector<double>, 4> values;
  poisson::BoundaryData<double, rank> g;
  const std::array data{&g.inner, &g.outer, &g.bottom, &g.top};
  for (std::size_t w = 0; w < 4; ++w) {
    const auto wall = static_cast<poisson::Wall>(w);
    const Path& file = settings.values[w];
    if (!grid.has(wall)) {
      if (file)
        throw InputError("the domain ", settings.domain, " has no wall for ", value_flags[w]);
      continue;
    }
    const auto along = grid.shape(wall);
    if (file)
      values[w] =
          io::open_array(*file, {along.begin(), along.end()}).template read<double>().values;
    else if (settings.demonstrates())
      values[w] = known.data(w, settings.condition(w).value_or(options.boundary));
    if (!values[w].empty()) *data[w] = view(values[w].data(), along);
  }

  const auto solve = [&](const auto& plan, const auto& boundary) {
    std::optional<decltype(plan())> solver;
    outcome.plan_seconds = seconds([&] { solver.emplace(plan()); });
    outcome.solve_seconds = seconds([&] {
      outcome.report = solver->solve(outcome.f.view<rank>(), boundary, outcome.u.view<rank>());
    });
  };
  if (!settings.coefficient) {
    solve([&] { return poisson::Solver(grid, options); }, g);
  } else if constexpr (std::same_as<Geometry, poisson::Disk<>>) {
    const auto beta = io::open_array(*settings.coefficient).read<double>();
    solve([&] { return plan_diffusion(grid, beta, options); }, g.outer);
  } else {
    throw InputError("--coefficient is for the disk, not the domain ", settings.domain);
  }
  write_results(program, settings, chart, outcome);
}

void dispatch(cli::Program& program, const Settings& settings) {
  const auto offer = [&](const char* name, auto domain, auto... lengths) {
    if (settings.domain != name) return;
    settings.resize(domain.*lengths...);
    run(program, settings, domain);
  };
  if (settings.periodic && settings.domain != "cylinder")
    throw InputError("--periodic is for the cylinder, not the domain ", settings.domain);
  using namespace poisson;
  offer("disk", Disk{}, &Disk<>::radius);
  offer("annulus", Annulus{}, &Annulus<>::inner, &Annulus<>::outer);
  offer("ellipse", Ellipse{}, &Ellipse<>::a, &Ellipse<>::b);
  offer("sphere", Sphere{}, &Sphere<>::radius);
  offer("cylinder", Cylinder<>{.periodic = settings.periodic}, &Cylinder<>::radius,
        &Cylinder<>::height);
  offer("ball", Ball{}, &Ball<>::radius);
  offer("prolate", Prolate{}, &Prolate<>::equatorial, &Prolate<>::polar);
  offer("oblate", Oblate{}, &Oblate<>::equatorial, &Oblate<>::polar);
}

} // namespace

int main(int argc, char** argv) {
  cli::Program program(
      "poisson",
      "Solves ∇²u - σu = f by a fast direct method. Given no data, it solves a problem "
      "whose solution it knows and reports the error.",
      "poisson --domain disk --order 4 --rhs f.npy --boundary robin:1,1 --values g.npy");
  Settings settings;
  settings.declare(program);
  return program.run(argc, argv, [&] { dispatch(program, settings); });
}

} // namespace poisson_program

FARFIELD_END_SETUP
