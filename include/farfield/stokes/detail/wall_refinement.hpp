#pragma once
/// The choice of nodes on the walls.

#include <farfield/stokes/detail/wall_solver.hpp>

#include <numeric>

namespace farfield::stokes::detail {

/// The next of 16, 24, 32, 48, 64, …. Each step costs a dense solve about three times the last.
inline Index next_size(Index size) {
  const auto power_of_two = static_cast<Index>(std::bit_floor(static_cast<std::size_t>(size)));
  return 2 * size < 3 * power_of_two ? 3 * power_of_two / 2 : 2 * power_of_two;
}

inline void require_tolerance(double tolerance, const char* name) {
  if (!(tolerance >= 0 && tolerance < 1))
    throw InputError("the ", name, " tolerance must be at least 0 and below 1, not ", tolerance);
}

inline Index fewest_nodes(const WallOptions& options) {
  require_tolerance(options.tolerance, "wall");
  if (options.extrapolations < 0 || options.extrapolations > 8)
    throw InputError("the number of extrapolations must be from 0 to 8, not ",
                     options.extrapolations);
  const Index multiple = Index{1} << halvings(options);
  if (options.nodes != 0 && (options.nodes < 8 * multiple || options.nodes % multiple != 0))
    throw InputError("this rule needs at least ", 8 * multiple, " nodes on a wall",
                     multiple > 1 ? farfield::detail::concatenate(", in multiples of ", multiple)
                                  : "",
                     ", not ", options.nodes);
  return std::max<Index>(32, 8 * multiple);
}

/// For each wall, the largest error of the solution with the given velocities, over `speed`.
template <class Real>
std::vector<Real> wall_errors(const WallSolver<Real>& solver, const Points<Real>& at_fine_nodes,
                              const Point<Real>& total, const Real& speed) {
  std::vector<Real> errors(solver.fine.pieces.size());
  if (speed == 0) return errors;
  const auto given = tabulate(solver.nodes().size(), [&](Index j) { return at_fine_nodes[2 * j]; });
  const auto found = solver.solve(given, total).on_wall(solver.fine);
  for (Index k = 0; k < std::ssize(errors); ++k)
    for (Index j = solver.fine.pieces[k].first; j < solver.fine.pieces[k].end(); ++j)
      errors[k] = worse<Real>(errors[k], norm(found[j].velocity - at_fine_nodes[j]) / speed);
  return errors;
}

/// Refines each wall until the solution meets the tolerance on it.
template <class Real>
class WallRefinement {
public:
  /// `volume_nodes` is 0, or the nodes that a wall needs to follow the potential of a volume grid.
  WallRefinement(const Domain<Real>& domain, const WallOptions& options, Index volume_nodes = 0)
      : domain_(domain), options_(options), with_volume_(volume_nodes > 0),
        counts_(domain.size(), fewest_nodes(options)) {
    using std::pow;
    if (options.tolerance > 0)
      target_ = Real(options.tolerance);
    else if (with_volume_ || options.quadrature == Quadrature::sidi_israeli)
      target_ = std::max<Real>(pow(epsilon<Real>(), Real(3) / 4), Real(1) / 1'000'000'000);
    else
      target_ = pow(epsilon<Real>(), Real(3) / 4);
    if (options.nodes > 0) {
      counts_.assign(domain.size(), options.nodes);
      return;
    }
    if (!affordable(counts_))
      throw InputError("the ", domain.size(), " walls need at least ", counts_[0] * domain.size(),
                       " nodes, but max_nodes is ", options.max_nodes);
    while (grow([&](Index k) { return counts_[k] < std::max(volume_nodes, data_nodes(k)); })) {
    }
  }

  [[nodiscard]] WallSolver<Real> run() {
    const bool fixed = options_.nodes > 0;
    const Real demanded = options_.tolerance > 0 ? target_ : Real(Real(1) / 1000);
    Real previous = std::numeric_limits<Real>::max();
    while (true) {
      WallSolver<Real> solver(domain_, counts_, options_);
      if (!solver.definite()) {
        if (!fixed && grow([](Index) { return true; })) continue;
        throw NumericalError(
            "the ", solver.fine.size() / 2, " nodes are too few for the narrowest gap or ",
            "the sharpest bend of the walls: raise ", fixed ? "nodes" : "max_nodes");
      }
      if (fixed && options_.tolerance == 0) return solver;
      const std::vector<Real> errors = measure(solver);
      const Real error = std::accumulate(errors.begin(), errors.end(), Real(0), worse<Real>);
      // Without progress, either the data are no better, or the fault is a neighbouring wall's.
      const bool stalled = 2 * error > previous;
      const bool at_floor =
          stalled && error < std::min<Real>(100 * domain_.uncertainty, Real(1) / 1000);
      previous = error;
      if (error <= target_) return solver;
      if (!fixed && !at_floor && grow([&](Index k) { return stalled || errors[k] > target_; }))
        continue;
      if (error <= demanded) return solver;
      throw NumericalError("with ", solver.nodes().size(), " nodes the velocity on wall ",
                           best_of(domain_.size(), [&](Index k) { return errors[k]; }),
                           " is wrong by ", error, " of the largest speed, not ", demanded, ": ",
                           at_floor ? "the data and the scalar allow no more"
                           : fixed  ? "raise nodes"
                                    : "raise max_nodes, widen the gaps or smooth the velocity");
    }
  }

private:
  /// A mode that the nodes miss could alias at the test points too, so start with them all.
  [[nodiscard]] Index data_nodes(Index k) const {
    const Outline<Real>& wall = domain_.walls[k];
    const Real threshold = std::max(target_, domain_.uncertainty);
    return 2 * std::max(wall.position.bandwidth(threshold),
                        wall.velocity.bandwidth(threshold * domain_.speed));
  }

  [[nodiscard]] std::vector<Real> measure(const WallSolver<Real>& solver) const {
    const Contour<Real>& fine = solver.fine;
    auto errors = wall_errors(solver, fine.velocity, domain_.total_strength, domain_.speed);
    if (!with_volume_) return errors;
    // The volume potential is not known yet. A straining flow stands in for it.
    const auto strain = tabulate(fine.size(), [&](Index j) { return conj(fine.position[j]); });
    const auto more = wall_errors(solver, strain, {}, Real(1));
    std::ranges::transform(errors, more, errors.begin(), worse<Real>);
    return errors;
  }

  [[nodiscard]] bool affordable(const std::vector<Index>& counts) const {
    return std::accumulate(counts.begin(), counts.end(), Index{0}) <= options_.max_nodes;
  }

  /// Refines the chosen walls. False if there are none, or no room.
  template <class Chosen>
  bool grow(const Chosen& chosen) {
    const auto counts = tabulate(
        domain_.size(), [&](Index k) { return chosen(k) ? next_size(counts_[k]) : counts_[k]; });
    if (counts == counts_ || !affordable(counts)) return false;
    counts_ = counts;
    return true;
  }

  const Domain<Real>& domain_;
  WallOptions options_;
  bool with_volume_;
  std::vector<Index> counts_;
  Real target_;
};

} // namespace farfield::stokes::detail
