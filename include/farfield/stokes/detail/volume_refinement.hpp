#pragma once
/// Stokes solves with a volume term, and the choice of the volume grid.

#include <farfield/stokes/detail/volume_potential.hpp>
#include <farfield/stokes/solve.hpp>

#include <memory>

namespace farfield::stokes::detail {

/// The grids to solve on, coarsest first. Each starts the next and estimates its error.
inline std::vector<Index> resolutions(const VolumeOptions& options) {
  require_tolerance(options.tolerance, "volume");
  const Index finest = options.resolution != 0 ? options.resolution : options.max_resolution;
  if (finest < 8 || finest > 512)
    throw InputError("the resolution of a volume grid must be from 8 to 512, not ", finest);
  std::vector<Index> result;
  for (Index n = 16; 4 * n <= 3 * finest; n = next_size(n)) result.push_back(n);
  if (result.empty()) result.push_back(2 * finest / 3);
  result.push_back(finest);
  return result;
}

/// What all volume grids share. The boundary matrix is factored here, once.
template <class Real>
struct VolumeProblem {
  VolumeProblem(const Problem<Real>& problem, VectorField<Real> body_force,
                const VolumeOptions& options)
      : domain(problem), chart(chart_of(domain)), force(std::move(body_force)),
        walls(WallRefinement<Real>(domain, options.walls, 4 * resolutions(options).back()).run()),
        monomials(std::make_shared<const Monomials<Real>>(monomial_potentials(walls.fine))),
        forced_speed(largest(given_forcing(VolumeGrid<Real>(chart, 8)).values) / 100) {}

  /// The user's force.
  [[nodiscard]] Forcing<Real> given_forcing(const VolumeGrid<Real>& grid) const {
    if (!force) return {grid, Points<Real>(grid.size()), 0};
    const Real scale = domain.unit * domain.unit / (4 * pi<Real>() * domain.viscosity);
    const auto strength = [&](Index j) {
      const Point<Real> x = domain.physical(grid.position[j]);
      const Point<Real> value = force(x);
      if (!is_finite(value)) throw InputError("the body force is ", value, " at ", x);
      return scale * value;
    };
    return {grid, tabulate(grid.size(), strength), highest_degree};
  }

  /// The Stokes flow with the walls' velocities and this forcing.
  [[nodiscard]] Solution<Real> solve(const VolumeGrid<Real>& grid, Forcing<Real> forcing) const {
    return match_walls(
        domain, walls,
        [grid, shared = monomials,
         potential = VolumePotential<Real>(grid, std::move(forcing))](const Points<Real>& points) {
          std::vector<State<Real>> states(points.size());
          for_each_target<Real>(std::ssize(points), grid.size(), [&](Index i) {
            const Target<Real, highest_degree> target(
                points[i], grid, nearest_of(grid.position, points[i]), *shared);
            states[i] = potential.template at<true>(target);
          });
          return states;
        });
  }

  Domain<Real> domain;
  Chart<Real> chart;
  VectorField<Real> force;
  WallSolver<Real> walls;
  std::shared_ptr<const Monomials<Real>> monomials;
  Real forced_speed; ///< About what a swirling force of this size would cause in a disk.
};

/// Solves on finer and finer grids. `solve_on(resolution, diagnostics)` may give up on a coarse one
/// by returning nothing; on the last it must return a solution or throw.
template <class Real, class SolveOn>
Flow<Real> refine_volume(const VolumeProblem<Real>& problem, const VolumeOptions& options,
                         int order, const SolveOn& solve_on) {
  using std::pow;
  const bool fixed = options.resolution != 0;
  const Real target = options.tolerance > 0
                          ? Real(options.tolerance)
                          : std::max<Real>(Real(1) / 10'000'000, 200 * epsilon<Real>());
  const Points<Real> probes = VolumeGrid<Real>(problem.chart, 7, true).position;
  Diagnostics<Real> diagnostics;
  std::optional<Solution<Real>> solution;
  Points<Real> previous;
  Index previous_resolution = 0;
  Real& speed = diagnostics.speed;
  for (const Index resolution : resolutions(options)) {
    solution = solve_on(resolution, diagnostics);
    if (!solution) continue;
    const Points<Real> current = velocities((*solution)(probes));
    // A force that the pressure balances leaves the fluid at rest, so it has a say in the scale.
    speed = worse(worse(problem.domain.speed, largest(current)), problem.forced_speed);
    diagnostics.volume_nodes = VolumeGrid<Real>(problem.chart, resolution).size();
    if (previous_resolution > 0) {
      const Real ratio = Real(resolution) / Real(previous_resolution);
      diagnostics.volume_error =
          Real(largest(added(current, previous, -1)) / (pow(ratio, order) - 1));
      if (!fixed && *diagnostics.volume_error <= target * speed) break;
    }
    previous = current;
    previous_resolution = resolution;
  }
  const Real demanded = options.tolerance > 0 ? target : Real(Real(1) / (order > 1 ? 100 : 10));
  if (const auto& error = diagnostics.volume_error;
      error && (!fixed || options.tolerance > 0) && !(*error <= demanded * speed))
    throw NumericalError("with ", diagnostics.volume_nodes,
                         " volume nodes the velocity is wrong by about ", Real(*error / speed),
                         " of the largest speed, not ", demanded, ": raise ",
                         fixed ? "resolution" : "max_resolution");
  if (!solution) throw NumericalError("no volume grid gave a solution");
  return {problem.domain, problem.walls.fine, std::move(*solution), diagnostics};
}

} // namespace farfield::stokes::detail
