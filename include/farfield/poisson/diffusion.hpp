#pragma once
/// Variable coefficients on the disk: ∇·(β∇u) - σu = f, to second order.

#include <farfield/poisson/detail/diffusion_iteration.hpp>

namespace farfield::poisson {

/// Direct if β depends on r alone; otherwise by conjugate gradients, which need σ >= 0 and a Robin
/// condition whose coefficients do not differ in sign. The boundary condition is on ∂u/∂n, not on
/// the flux. Like a Solver, it allocates nothing in a solve and can serve several threads.
template <RealNumber Real>
class DiffusionSolver {
  template <std::size_t Rank>
  using Input = ArrayRef<const std::type_identity_t<Real>, Rank>;

public:
  /// β at every node.
  DiffusionSolver(const Grid<Disk<Real>>& grid, std::type_identity_t<Input<2>> beta,
                  const Options<Real>& options = {}, const Convergence<Real>& convergence = {})
      : direct_(radial(grid, ring_means(grid, beta.get()), options)) {
    if (!(convergence.tolerance > 0) || convergence.iterations < 0)
      throw InputError("the tolerance must be positive and the iterations at least 0, not ",
                       convergence.tolerance, " and ", convergence.iterations);
    const auto given = beta.get();
    const auto means = ring_means(grid, given);
    Field<Real, 2> copy(grid.shape());
    bool varies = false;
    for_each_point(grid.box(), [&](const auto& at) {
      using std::abs;
      copy[at] = given[at];
      // Sampling a function of r at (x, y) leaves a few units of rounding.
      varies |=
          abs(given[at] - means[at[0]]) > 16 * std::numeric_limits<Real>::epsilon() * means[at[0]];
    });
    if (!varies) return;
    const auto& [alpha, slope] = options.boundary;
    if (options.sigma < 0 || alpha * slope < 0)
      throw InputError(
          "a coefficient that varies with the angle needs sigma >= 0 and alpha·beta >= 0, not ",
          options.sigma, " and ", Real(alpha * slope));
    iteration_ = std::make_shared<const detail::DiffusionIteration<Real>>(
        detail::describe(grid, options), std::move(copy), direct_, means.back(), convergence);
  }

  /// β at every radius.
  DiffusionSolver(const Grid<Disk<Real>>& grid, std::type_identity_t<Input<1>> beta,
                  const Options<Real>& options = {})
      : direct_(radial(grid, checked(beta.get(), {grid.shape()[0]}), options)) {}

  [[nodiscard]] const Grid<Disk<Real>>& grid() const { return direct_.grid(); }

  /// As Solver::reserve.
  void reserve(int callers) const {
    direct_.reserve(callers);
    if (iteration_) iteration_->reserve(callers);
  }

  /// As Solver::solve. If the iteration fails, u is untouched.
  Report<Real> solve(Input<2> f, Input<1> g, ArrayRef<Real, 2> u) const {
    if (!iteration_) return direct_.solve(f, g, u);
    detail::require_shape("solution", u.get().shape(), grid().shape());
    return iteration_->solve(f.get(), g, u.get());
  }

  Report<Real> solve(Input<2> f, ArrayRef<Real, 2> u) const { return solve(f, {}, u); }

private:
  template <std::size_t Rank>
  static View<const Real, Rank> checked(const View<const Real, Rank>& beta,
                                        const Indices<Rank>& shape) {
    detail::require_shape("coefficient", beta.shape(), shape);
    for_each_point(beta.box(), [&](const auto& at) {
      if (!(beta[at] > 0) || !detail::is_finite(beta[at]))
        throw InputError("the coefficient must be positive and finite, not ", beta[at], " at ",
                         detail::bracketed(at));
    });
    return beta;
  }

  /// The geometric mean of the extremes on each ring. No other β(r) stays within a smaller factor
  /// of β(r, θ), and that factor bounds the iterations.
  static std::vector<Real> ring_means(const Grid<Disk<Real>>& grid,
                                      const View<const Real, 2>& beta) {
    using std::sqrt;
    checked(beta, grid.shape());
    std::vector<Real> means;
    for (Index i = 0; i < beta.extent(0); ++i) {
      Real low = beta(i, 0), high = low;
      for (Index k = 1; k < beta.extent(1); ++k) {
        low = std::min(low, beta(i, k));
        high = std::max(high, beta(i, k));
      }
      means.push_back(low * sqrt(high / low));
    }
    return means;
  }

  static Solver<Disk<Real>> radial(const Grid<Disk<Real>>& grid, Input<1> beta,
                                   const Options<Real>& options) {
    auto problem = detail::describe(grid, options);
    if (options.order != 2)
      throw InputError("variable coefficients have order 2, not ", options.order);
    for (Index i = 0; i < problem.rows(); ++i) {
      problem.conductivity.push_back(beta.get()(i));
      problem.axes[0].slots[i + 1].angular *= beta.get()(i);
    }
    return {problem, grid};
  }

  Solver<Disk<Real>> direct_;
  std::shared_ptr<const detail::DiffusionIteration<Real>> iteration_;
};

} // namespace farfield::poisson
