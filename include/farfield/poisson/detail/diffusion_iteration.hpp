#pragma once
/// Conjugate gradients for ∇·(β∇u) - σu = f, preconditioned by the direct solver.

#include <farfield/poisson/detail/diffusion_operator.hpp>
#include <farfield/poisson/domains.hpp>
#include <farfield/poisson/solver.hpp>

namespace farfield::poisson::detail {

/// The preconditioner has a mean of β on each ring, so the number of steps depends on how much
/// β varies round a ring and not on the grid. Eigen's conjugate gradients would allocate on every
/// solve, and know only the plain inner product.
template <class Real>
class DiffusionIteration {
public:
  DiffusionIteration(const Problem<Real>& problem, Field<Real, 2> beta,
                     const Solver<Disk<Real>>& direct, const Real& wall_mean,
                     const Convergence<Real>& convergence)
      : operator_(problem, std::move(beta)), direct_(direct), wall_mean_(wall_mean),
        convergence_(convergence), angles_(problem.angles()), threads_(problem.threads()),
        pool_([this] { return workspace(); }) {}

  void reserve(int callers) const { pool_.reserve(callers); }

  Report<Real> solve(const View<const Real, 2>& f, const ArrayRef<const Real, 1>& g,
                     const View<Real, 2>& u) const {
    auto loan = pool_.borrow();
    Workspace& work = *loan;
    Report<Real> report = start(f, g, work);
    Real previous = 1;
    for (;; ++report.iterations) {
      // Rounding leaves a singular problem's residual a constant that no step could remove.
      if (const Real defect = direct_.solve(work.residual, work.image).defect; defect != 0)
        for (Index i = 0; i < operator_.rings(); ++i)
          in_lanes<Real>(0, angles_,
                         [defect, ring = &work.residual(i, 0)](Index k) { ring[k] -= defect; });
      // The preconditioned residual estimates the error, near the centre as well as elsewhere.
      const Real error = largest(work.image), size = largest(work.solution);
      if (error <= convergence_.tolerance * size) break;
      if (report.iterations == convergence_.iterations)
        throw NumericalError("conjugate gradients reached a relative error of ", Real(error / size),
                             ", not ", convergence_.tolerance, ", in ", report.iterations,
                             " iterations");
      const Real product = dot(work.residual, work.image);
      combine(work.direction, report.iterations == 0 ? Real(0) : Real(product / previous),
              work.image, 1);
      previous = product;
      apply(work.direction, work);
      const Real step = product / dot(work.direction, work.image);
      if (!is_finite(step))
        throw NumericalError("conjugate gradients overflow or underflow: rescale the problem");
      combine(work.solution, 1, work.direction, step);
      combine(work.residual, 1, work.image, -step);
    }
    for_each_point(u.box(), [&, x = work.solution.view()](const auto& at) { u[at] = x[at]; });
    return report;
  }

private:
  using Array = Field<Real, 2>;
  using Ring = Eigen::Array<Real, Eigen::Dynamic, 1>;

  struct Workspace {
    Array solution, residual, direction, image;
    std::vector<Real> wall;
    std::vector<typename DiffusionOperator<Real>::Scratch> scratch;
  };

  [[nodiscard]] Workspace workspace() const {
    const Array zero(operator_.beta().shape());
    return {zero,
            zero,
            zero,
            zero,
            std::vector<Real>(angles_),
            {static_cast<std::size_t>(threads_), operator_.scratch()}};
  }

  /// The first guess is the direct solution with the true flux through the wall. So it meets a
  /// Dirichlet condition, and finds the true defect of a singular problem.
  Report<Real> start(const View<const Real, 2>& f, const ArrayRef<const Real, 1>& g,
                     Workspace& work) const {
    const Index wall = work.solution.extent(0) - 1;
    const bool flux = operator_.rings() > wall;
    if (g.given()) require_shape(data_names[1], g.get().shape(), {angles_});
    for (Index k = 0; k < angles_; ++k) {
      work.wall[k] = g.given() ? g.get()(k) : Real(0);
      if (flux) work.wall[k] *= operator_.beta()(wall, k) / wall_mean_;
    }
    const Report<Real> report = direct_.solve(f, work.wall, work.solution);
    apply(work.solution, work);
    for (Index i = 0; i < operator_.rings(); ++i) {
      Real *residual = &work.residual(i, 0), *image = &work.image(i, 0);
      for (Index k = 0; k < angles_; ++k) residual[k] = f(i, k) - report.defect - image[k];
    }
    if (flux)
      for (Index k = 0; k < angles_; ++k)
        work.residual(wall, k) += operator_.wall_gain() * wall_mean_ * work.wall[k];
    work.direction.fill(0);
    return report;
  }

  void apply(const Array& x, Workspace& work) const {
    in_threads(threads_, operator_.rings(), 1, [&](int thread, Index from, Index to) {
      for (Index i = from; i < to; ++i)
        operator_.apply(x, i, &work.image(i, 0), work.scratch[thread]);
    });
  }

  /// y = a y + b x
  void combine(Array& y, const Real& a, const Array& x, const Real& b) const {
    in_threads(threads_, operator_.rings(), 1, [&](int, Index from, Index to) {
      for (Index i = from; i < to; ++i)
        in_lanes<Real>(0, angles_, [a, b, out = &y(i, 0), in = &x(i, 0)](Index k) {
          out[k] = a * out[k] + b * in[k];
        });
    });
  }

  [[nodiscard]] auto ring(const Array& x, Index i) const {
    return Eigen::Map<const Ring>(&x(i, 0), angles_);
  }

  [[nodiscard]] Real dot(const Array& x, const Array& y) const {
    Real sum = 0;
    for (Index i = 0; i < operator_.rings(); ++i)
      sum += operator_.weight(i) * (ring(x, i) * ring(y, i)).sum();
    return sum;
  }

  [[nodiscard]] Real largest(const Array& x) const {
    Real result = 0;
    for (Index i = 0; i < x.extent(0); ++i) result = std::max(result, ring(x, i).abs().maxCoeff());
    return result;
  }

  DiffusionOperator<Real> operator_;
  Solver<Disk<Real>> direct_;
  Real wall_mean_;
  Convergence<Real> convergence_;
  Index angles_;
  int threads_;
  Pool<Workspace> pool_;
};

} // namespace farfield::poisson::detail
