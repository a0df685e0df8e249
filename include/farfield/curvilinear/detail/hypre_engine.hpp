#pragma once
/// hypre's Krylov methods, preconditioned by its PFMG or SMG.

#include <farfield/curvilinear/detail/hypre_objects.hpp>
#include <farfield/curvilinear/report.hpp>

namespace farfield::curvilinear::detail {

/// hypre wants a positive diagonal, so it is given −A and −b.
class HypreEngine {
public:
  /// `system` holds this rank's `part` of the unknowns `all`, and the lines next to it.
  HypreEngine(MPI_Comm comm, const System<double>& system, const Box<2>& part, const Box<2>& all,
              bool singular, bool lines, double tolerance, Index limit)
      : grid_(comm, part), b_(grid_.vector()), x_(grid_.vector()),
        symmetric_(system.weights.symmetric()),
        krylov_(symmetric_ ? own(HYPRE_StructPCGDestroy, HYPRE_StructPCGCreate, comm)
                           : own(HYPRE_StructBiCGSTABDestroy, HYPRE_StructBiCGSTABCreate, comm)) {
    // For balanced data, a heavier diagonal entry only selects the solution that is zero there.
    const Box<2> pinned{{0, 0}, {singular ? 1 : 0, system.checkerboard ? 2 : 1}};
    const auto entry = [&](const Indices<2>& node, const Indices<2>& d) {
      if (!all.contains({node[0] + d[0], node[1] + d[1]})) return 0.0;
      const double factor = d == Indices<2>{} && pinned.contains(node) ? -2 : -1;
      return factor * system.weights(node[0], node[1], d[0], d[1]);
    };
    const auto add_cycle = [&](Owner<HYPRE_StructMatrix> matrix) {
      cycles_.push_back(lines ? smg(comm, std::move(matrix))
                              : pfmg(comm, std::move(matrix), system.checkerboard));
    };
    add_cycle(grid_.matrix(symmetric_, entry));
    if (system.checkerboard) {
      add_cycle(grid_.matrix(symmetric_, [&](const Indices<2>& node, const Indices<2>& d) {
        return sign(d) * entry(node, d);
      }));
      flipped_ = {grid_.vector(), grid_.vector()};
    }

    const auto self = reinterpret_cast<HYPRE_StructSolver>(this);
    const auto nothing = [](auto...) -> HYPRE_Int { return 0; };
    const auto iterations = static_cast<HYPRE_Int>(std::min<Index>(limit, 1 << 30));
    if (symmetric_) {
      HYPRE_StructPCGSetTol(krylov_.get(), tolerance);
      HYPRE_StructPCGSetTwoNorm(krylov_.get(), 1);
      HYPRE_StructPCGSetMaxIter(krylov_.get(), iterations);
      HYPRE_StructPCGSetPrecond(krylov_.get(), precondition, nothing, self);
      HYPRE_StructPCGSetup(krylov_.get(), matrix(), b_.get(), x_.get());
    } else {
      HYPRE_StructBiCGSTABSetTol(krylov_.get(), tolerance);
      HYPRE_StructBiCGSTABSetMaxIter(krylov_.get(), iterations);
      HYPRE_StructBiCGSTABSetPrecond(krylov_.get(), precondition, nothing, self);
      HYPRE_StructBiCGSTABSetup(krylov_.get(), matrix(), b_.get(), x_.get());
    }
  }

  HypreEngine(const HypreEngine&) = delete; // hypre holds its address
  HypreEngine& operator=(const HypreEngine&) = delete;

  /// Solves for x / unit from b / unit, and reports whether or not it has converged.
  Report<double> solve(const Field<double, 2>& b, Field<double, 2>& x, double unit) {
    grid_.write(b_.get(), [&](const Indices<2>& node) { return -b[node] / unit; });
    grid_.write(x_.get(), [&](const Indices<2>& node) { return x[node] / unit; });
    HYPRE_Int iterations = 0;
    double residual = 0;
    if (symmetric_) {
      HYPRE_StructPCGSolve(krylov_.get(), matrix(), b_.get(), x_.get());
      HYPRE_StructPCGGetNumIterations(krylov_.get(), &iterations);
      HYPRE_StructPCGGetFinalRelativeResidualNorm(krylov_.get(), &residual);
    } else {
      HYPRE_StructBiCGSTABSolve(krylov_.get(), matrix(), b_.get(), x_.get());
      HYPRE_StructBiCGSTABGetNumIterations(krylov_.get(), &iterations);
      HYPRE_StructBiCGSTABGetFinalRelativeResidualNorm(krylov_.get(), &residual);
    }
    HYPRE_ClearAllErrors(); // the residual says more than hypre's sticky flag
    const auto solution = grid_.read(x_.get());
    for_each_point(grid_.box(), [&](const Indices<2>& node) { x[node] = unit * solution[node]; });
    return {iterations, residual};
  }

private:
  struct Multilevel {
    Owner<HYPRE_StructMatrix> matrix;
    Owner<HYPRE_StructSolver> solver;
    HYPRE_PtrToStructSolverFcn solve;

    void apply(HYPRE_StructVector b, HYPRE_StructVector x) const {
      solve(solver.get(), matrix.get(), b, x);
    }
  };

  static double sign(const Indices<2>& node) { return colour(node) == 0 ? 1 : -1; }

  [[nodiscard]] HYPRE_StructMatrix matrix() const { return cycles_[0].matrix.get(); }

  Multilevel smg(MPI_Comm comm, Owner<HYPRE_StructMatrix> matrix) {
    auto solver = own(HYPRE_StructSMGDestroy, HYPRE_StructSMGCreate, comm);
    HYPRE_StructSMGSetMaxIter(solver.get(), 1);
    HYPRE_StructSMGSetTol(solver.get(), 0);
    HYPRE_StructSMGSetZeroGuess(solver.get());
    HYPRE_StructSMGSetup(solver.get(), matrix.get(), b_.get(), x_.get());
    return {std::move(matrix), std::move(solver), HYPRE_StructSMGSolve};
  }

  Multilevel pfmg(MPI_Comm comm, Owner<HYPRE_StructMatrix> matrix, bool checkerboard) {
    // On a skewed grid hypre's own weight for Jacobi's smoother can diverge. The eigenvalues of
    // the matrix over its diagonal reach 4 for scheme 3, and 3 on the coarse grids of the others.
    const double damping = 1.9 / (checkerboard ? 4 : 3);
    auto solver = own(HYPRE_StructPFMGDestroy, HYPRE_StructPFMGCreate, comm);
    HYPRE_StructPFMGSetMaxIter(solver.get(), 1);
    HYPRE_StructPFMGSetTol(solver.get(), 0);
    HYPRE_StructPFMGSetJacobiWeight(solver.get(), damping);
    HYPRE_StructPFMGSetSkipRelax(solver.get(), 0);
    HYPRE_StructPFMGSetZeroGuess(solver.get());
    HYPRE_StructPFMGSetup(solver.get(), matrix.get(), b_.get(), x_.get());
    return {std::move(matrix), std::move(solver), HYPRE_StructPFMGSolve};
  }

  /// A cycle corrects only smooth errors. For scheme 3, a second cycle on the matrix seen through
  /// the checkerboard's signs corrects the smooth multiples of the checkerboard.
  static HYPRE_Int precondition(HYPRE_StructSolver self, HYPRE_StructMatrix, HYPRE_StructVector b,
                                HYPRE_StructVector x) {
    auto& engine = *reinterpret_cast<HypreEngine*>(self);
    const auto flip = [&grid = engine.grid_](HYPRE_StructVector from, HYPRE_StructVector to,
                                             bool add) {
      const auto values = grid.read(from);
      grid.write(to, [&](const Indices<2>& node) { return sign(node) * values[node]; }, add);
    };
    engine.cycles_[0].apply(b, x);
    if (engine.flipped_) {
      const auto& [load, correction] = *engine.flipped_;
      flip(b, load.get(), false);
      engine.cycles_[1].apply(load.get(), correction.get());
      flip(correction.get(), x, true);
    }
    return 0;
  }

  HypreGrid grid_;
  Owner<HYPRE_StructVector> b_, x_;
  std::optional<std::pair<Owner<HYPRE_StructVector>, Owner<HYPRE_StructVector>>> flipped_;
  std::vector<Multilevel> cycles_;
  bool symmetric_;
  Owner<HYPRE_StructSolver> krylov_;
};

} // namespace farfield::curvilinear::detail
