#pragma once
/// Two discretisations of the flow that inertia induces.
///
/// Both offer B(u, v): the Stokes flow, at rest on the walls, of the force -(u·∇v + v·∇u)/2. With
/// the Stokes solution u₀, the Navier-Stokes equations read u = u₀ + B(u, u).

#include <farfield/stokes/detail/volume_refinement.hpp>

namespace farfield::stokes::detail {

/// The factor from -u·∇u in the solver's lengths to a strength.
template <class Real>
Real inertia_scale(const Domain<Real>& domain) {
  return domain.unit / (4 * pi<Real>() * domain.viscosity);
}

/// The strength of -(u·∇v + v·∇u)/2.
template <class Real>
Points<Real> inertia(const Domain<Real>& domain, const VolumeGrid<Real>& grid,
                     const Points<Real>& u, const Points<Real>& v) {
  const Gradient<Real> du = grid.gradient(u);
  const Gradient<Real> dv = &u == &v ? du : grid.gradient(v);
  const Real scale = inertia_scale(domain) / -2;
  return tabulate(grid.size(), [&](Index j) {
    return scale * (u[j] * dv.plain[j] + conj(u[j]) * dv.conjugate[j] + v[j] * du.plain[j] +
                    conj(v[j]) * du.conjugate[j]);
  });
}

/// Takes a potential at some nodes and then at the walls' nodes; adds, at the former, the layer
/// that brings it to rest on the walls.
template <class Real>
Points<Real> at_rest_on_walls(const WallSolver<Real>& walls, const Points<Real>& nodes,
                              Points<Real> potential) {
  const Points<Real> slip(potential.begin() + std::ssize(nodes), potential.end());
  potential.resize(nodes.size());
  return added(std::move(potential), velocities(walls.solve(slip)(nodes)), -1);
}

/// The fourth-order rule: spectral derivatives, and linear Taylor polynomials.
///
/// On the walls the potential is summed where the spokes end, and interpolated from there. Between
/// the spokes its error ripples; the layer would carry the ripple to the outermost rings, where
/// differentiation magnifies it, and GMRES would stall at high Reynolds numbers.
template <class Real>
class CorrectedConvection {
public:
  static constexpr int order = 4;
  static constexpr int final_degree = 2; ///< The pressure needs one degree more for the same order.

  CorrectedConvection(const VolumeProblem<Real>& problem, Index resolution)
      : grids{VolumeGrid<Real>(problem.chart, resolution)}, nodes(grids[0].position),
        problem_(&problem) {
    const Contour<Real>& contour = problem.walls.nodes();
    Points<Real> points = nodes;
    for (Index k = 0; k < problem.domain.size(); ++k) {
      append(points, problem.chart.along(k).sample(grids[0].spokes()));
      parameters_.push_back(problem.chart.parameters(k, contour.pieces[k].of(contour.position)));
    }
    targets_.resize(points.size());
    for_each_target<Real>(std::ssize(points), problem.walls.fine.size(), [&](Index i) {
      const Index nearest = i < std::ssize(nodes) ? i : nearest_of(nodes, points[i]);
      targets_[i] = {points[i], grids[0], nearest, *problem.monomials};
    });
  }

  [[nodiscard]] Points<Real> operator()(const Points<Real>& u, const Points<Real>& v) const {
    const VolumeGrid<Real>& grid = grids[0];
    const VolumePotential<Real> potential(
        grid, {grid, inertia(problem_->domain, grid, u, v), 1, Noise::filtered});
    Points<Real> values(targets_.size());
    for_each_target<Real>(std::ssize(targets_), grid.size(), [&](Index i) {
      values[i] = potential.template at<false>(targets_[i]).velocity;
    });
    auto next = values.begin() + grid.size();
    Points<Real> result(values.begin(), next);
    for (const std::vector<Real>& wall : parameters_) {
      const Periodic<Real> series(Points<Real>(next, next + grid.spokes()));
      for (const Real& s : wall) result.push_back(series(s));
      next += grid.spokes();
    }
    return at_rest_on_walls(problem_->walls, nodes, std::move(result));
  }

  std::array<VolumeGrid<Real>, 1> grids;
  Points<Real> nodes;

private:
  const VolumeProblem<Real>* problem_;
  std::vector<Target<Real, 1>> targets_;      // the nodes, then the ends of the spokes
  std::vector<std::vector<Real>> parameters_; // s at the nodes of each wall
};

/// The method of Lü (2000). His Lemma 1 moves the derivative from u onto the Stokeslet, and two
/// rules with no common node step round its singularity: each gives the velocity at the other's
/// nodes. Nothing corrects for the 1/r kernel, so the order is 1.
///
/// The lemma drops a wall term unless u·n = 0. That term is a single layer, which the layer that
/// restores the wall velocity makes good.
template <class Real>
class InterlacedConvection {
public:
  static constexpr int order = 1;
  static constexpr int final_degree = 0;

  InterlacedConvection(const VolumeProblem<Real>& problem, Index resolution)
      : grids{VolumeGrid<Real>(problem.chart, resolution),
              VolumeGrid<Real>(problem.chart, resolution, true)},
        nodes(grids[0].position), problem_(&problem) {
    append(nodes, grids[1].position);
  }

  [[nodiscard]] Points<Real> operator()(const Points<Real>& u, const Points<Real>& v) const {
    Points<Real> result = induced(1, grids[0].size(), u, v);
    append(result, induced(0, 0, u, v));
    return result;
  }

  std::array<VolumeGrid<Real>, 2> grids;
  Points<Real> nodes;

private:
  /// From the grid whose values start at `first`, at the nodes of the other.
  [[nodiscard]] Points<Real> induced(int from, Index first, const Points<Real>& u,
                                     const Points<Real>& v) const {
    const VolumeGrid<Real>& grid = grids[from];
    const Real scale = inertia_scale(problem_->domain) / 2;
    const PackedPoints<Real> sources(grid.position);
    const PackedPoints<Real> fluxes(tabulate(grid.size(), [&](Index j) {
      return Real(scale * grid.weight[j]) * (u[first + j] * v[first + j]);
    }));
    Points<Real> result = grids[1 - from].position;
    append(result, problem_->walls.nodes().position);
    for_each_target<Real>(std::ssize(result), grid.size(),
                          [&](Index i) { result[i] = lemma_sum(result[i], sources, fluxes); });
    return at_rest_on_walls(problem_->walls, grids[1 - from].position, std::move(result));
  }

  /// In complex form 2 u_i u_j ∂U_ki/∂y_j is T/r + conj(T/r) r/conj(r), with T = u².
  static Point<Real> lemma_sum(const Point<Real>& target, const PackedPoints<Real>& sources,
                               const PackedPoints<Real>& fluxes) {
    using Pack = typename Simd<Real>::Pack;
    Block<Real> sum;
    for (Index b = 0; b < sources.size(); ++b) {
      const auto [x, y, squared] = offsets<Real>(target, sources[b]);
      const Pack reciprocal = 1 / squared;
      // For q = T/r, the term is twice the projection of q on r.
      const Pack along =
          (fluxes[b].x * (x * x - y * y) + 2 * fluxes[b].y * x * y) * reciprocal * reciprocal;
      sum.x += along * x;
      sum.y += along * y;
    }
    return Real(2) * total<Real>(sum);
  }

  const VolumeProblem<Real>* problem_;
};

} // namespace farfield::stokes::detail
