#pragma once
/// Stokes flow driven by its walls.

#include <farfield/stokes/detail/wall_refinement.hpp>
#include <farfield/stokes/flow.hpp>

namespace farfield::stokes {

namespace detail {
/// The layer that, added to a volume potential, gives the walls their velocity.
template <class Real>
Solution<Real> match_walls(const Domain<Real>& domain, const WallSolver<Real>& solver,
                           decltype(Solution<Real>::volume) volume = {}) {
  Points<Real> velocity = solver.nodes().velocity;
  if (volume) velocity = added(velocity, velocities(volume(solver.nodes().position)), -1);
  return {solver.solve(velocity, domain.total_strength), std::move(volume),
          solver.extrapolation_error(velocity, domain.total_strength)};
}
} // namespace detail

/// Checks the problem, and finds the first probe that is not in the fluid, before a long solve.
template <RealNumber Real>
[[nodiscard]] std::optional<Index> first_outside(const Problem<Real>& problem,
                                                 const std::vector<Point<Real>>& probes) {
  const detail::Domain<Real> domain(problem);
  for (Index j = 0; j < std::ssize(probes); ++j)
    if (!is_finite(probes[j]) || domain.excluding_wall(probes[j])) return j;
  return std::nullopt;
}

template <RealNumber Real>
[[nodiscard]] Flow<Real> solve(const Problem<Real>& problem, const WallOptions& options = {}) {
  const detail::Domain<Real> domain(problem);
  const auto solver = detail::WallRefinement<Real>(domain, options).run();
  return {domain, solver.fine, detail::match_walls(domain, solver)};
}

} // namespace farfield::stokes
