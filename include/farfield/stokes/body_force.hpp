#pragma once
/// Stokes flow with a force throughout the fluid: -ν∇²u + ∇p = f.

#include <farfield/stokes/detail/volume_refinement.hpp>

namespace farfield::stokes {

/// The domain must be star-shaped, or a ring between two curves. `force` is called only inside it,
/// from one thread.
template <RealNumber Real>
[[nodiscard]] Flow<Real> solve_with_force(const Problem<Real>& problem,
                                          const std::type_identity_t<VectorField<Real>>& force,
                                          const VolumeOptions& options = {}) {
  constexpr int order = 4; // at least: the estimate errs on the safe side
  const detail::VolumeProblem<Real> volume(problem, force, options);
  return detail::refine_volume(volume, options, order, [&](Index resolution, Diagnostics<Real>&) {
    const detail::VolumeGrid<Real> grid(volume.chart, resolution);
    return std::optional(volume.solve(grid, volume.given_forcing(grid)));
  });
}

} // namespace farfield::stokes
