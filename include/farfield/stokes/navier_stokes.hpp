#pragma once
/// Steady flow with inertia: -ν∇²u + u·∇u + ∇p = f, as a sequence of Stokes problems (Lü 2000).

#include <farfield/stokes/detail/convection.hpp>
#include <farfield/stokes/iteration.hpp>

namespace farfield::stokes {

enum class VolumeRule {
  corrected, ///< Order 4.
  interlaced ///< The derivative-free pair of rules of Lü (2000). Order 1.
};

struct NavierStokesOptions {
  VolumeRule rule = VolumeRule::corrected;
  VolumeOptions volume{};
  IterationOptions iteration{};
  /// Called before every Stokes solve, with the grid's resolution and the solves so far.
  std::function<void(Index, int)> progress{};
};

namespace detail {

template <class Convection, class Real>
Flow<Real> iterate_on_grids(const VolumeProblem<Real>& problem,
                            const NavierStokesOptions& options) {
  // A grid may be too coarse to have a solution, but beyond this one another try costs minutes.
  constexpr Index last_retry = 32;
  const Index finest = resolutions(options.volume).back();
  std::optional<std::pair<VolumeGrid<Real>, Points<Real>>> previous;

  const auto solve_on = [&](Index resolution,
                            Diagnostics<Real>& diagnostics) -> std::optional<Solution<Real>> {
    const Convection convection(problem, resolution);
    const VolumeGrid<Real>& grid = convection.grids[0];
    Forcing<Real> forcing = problem.given_forcing(grid);
    const Solution<Real> stokes =
        problem.force ? problem.solve(grid, forcing) : match_walls(problem.domain, problem.walls);
    const auto bilinear = [&](const Points<Real>& u, const Points<Real>& v) {
      if (options.progress) options.progress(resolution, diagnostics.stokes_solves);
      return convection(u, v);
    };
    QuadraticSolver<Real> solver(bilinear, velocities(stokes(convection.nodes)), options.iteration,
                                 diagnostics);
    std::optional<Points<Real>> guess;
    if (previous) {
      guess.emplace();
      for (const auto& onto : convection.grids)
        append(*guess, previous->first.interpolate(previous->second, onto));
    }
    std::optional<Points<Real>> u = solver.run(guess);
    if (!u && options.iteration.method == Iteration::newton &&
        resolution < std::min(finest, last_retry))
      return std::nullopt;
    if (!u) throw NumericalError("on ", grid.size(), " volume nodes, ", solver.failure());
    u->resize(grid.size());
    forcing += Forcing<Real>(grid, inertia(problem.domain, grid, *u, *u), Convection::final_degree,
                             Noise::filtered);
    previous.emplace(grid, std::move(*u));
    return problem.solve(grid, std::move(forcing));
  };
  return refine_volume(problem, options.volume, Convection::order, solve_on);
}

} // namespace detail

/// The domain must be star-shaped, or a ring between two curves. Throws NumericalError, with a
/// remedy, if the iteration does not converge.
template <RealNumber Real>
[[nodiscard]] Flow<Real>
solve_navier_stokes(const Problem<Real>& problem, const NavierStokesOptions& options = {},
                    const std::type_identity_t<VectorField<Real>>& force = {}) {
  detail::require_tolerance(options.iteration.tolerance, "iteration");
  if (options.iteration.max_solves < 1)
    throw InputError("max_solves must be positive, not ", options.iteration.max_solves);
  const detail::VolumeProblem<Real> volume(problem, force, options.volume);
  if (options.rule == VolumeRule::interlaced)
    return detail::iterate_on_grids<detail::InterlacedConvection<Real>>(volume, options);
  return detail::iterate_on_grids<detail::CorrectedConvection<Real>>(volume, options);
}

} // namespace farfield::stokes
