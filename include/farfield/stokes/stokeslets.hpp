#pragma once
/// The flow of point forces in an unbounded plane.

#include <farfield/dsl/error.hpp>
#include <farfield/stokes/detail/sources.hpp>

namespace farfield::stokes {

/// The flow at one point.
template <RealNumber Real>
struct Sample {
  Point<Real> velocity;
  Real pressure{};
  Real vorticity{};
};

namespace detail {
template <class Real>
void require_viscosity(const Real& viscosity) {
  using std::isfinite;
  if (!(viscosity > 0) || !isfinite(viscosity))
    throw InputError("the viscosity must be positive and finite, not ", viscosity);
}
} // namespace detail

/// Sums, at each target, the Stokeslets of `forces[j]` at `sources[j]`: vectorised, threaded, and
/// in no more memory than the input. A source that coincides with a target is left out there.
template <RealNumber Real>
[[nodiscard]] std::vector<Sample<Real>>
sum_stokeslets(const std::vector<Point<Real>>& sources, const std::vector<Point<Real>>& forces,
               const std::vector<Point<Real>>& targets,
               const std::type_identity_t<Real>& viscosity = 1) {
  detail::require_viscosity(viscosity);
  if (sources.size() != forces.size())
    throw InputError("there are ", sources.size(), " sources but ", forces.size(), " forces");
  const detail::PackedPoints<Real> places(sources);
  const detail::PackedPoints<Real> strengths(forces);
  const Real scale = 4 * detail::pi<Real>();
  std::vector<Sample<Real>> result(targets.size());
  detail::for_each_target<Real>(std::ssize(targets), std::ssize(sources), [&](Index i) {
    const auto [velocity, stress] = detail::stokeslet_sum<true>(targets[i], places, strengths);
    result[i] = {velocity / Real(scale * viscosity), stress.x / scale,
                 -stress.y / (scale * viscosity)};
  });
  return result;
}

} // namespace farfield::stokes
