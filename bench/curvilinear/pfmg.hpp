#pragma once
/// hypre's PFMG on one rank, alone or under a Krylov method, with its settings open to choice.

#include "grids.hpp"

#include <farfield/curvilinear/hypre.hpp>

namespace bench {

struct PfmgSettings {
  bool krylov;
  int sweeps;
  bool skip_relax;
  double jacobi_weight; ///< Zero leaves it to hypre.
};

/// Set-up and solve for a finished matrix and right-hand side.
inline Report<double> pfmg(const curvilinear::detail::System<double>& system,
                           const Field<double, 2>& load, const PfmgSettings& settings, int limit) {
  using curvilinear::detail::own;
  curvilinear::detail::HypreGrid grid(MPI_COMM_SELF, system.unknowns);
  const bool symmetric = system.weights.symmetric();
  const auto a = grid.matrix(symmetric, [&](const Indices<2>& n, const Indices<2>& d) {
    return system.unknowns.contains({n[0] + d[0], n[1] + d[1]})
               ? -system.weights(n[0], n[1], d[0], d[1])
               : 0;
  });
  const auto b = grid.vector(), x = grid.vector();
  grid.write(b.get(), [&](const Indices<2>& node) { return -load[node]; });

  const auto cycle = own(HYPRE_StructPFMGDestroy, HYPRE_StructPFMGCreate, MPI_COMM_SELF);
  HYPRE_StructPFMGSetNumPreRelax(cycle.get(), settings.sweeps);
  HYPRE_StructPFMGSetNumPostRelax(cycle.get(), settings.sweeps);
  HYPRE_StructPFMGSetSkipRelax(cycle.get(), settings.skip_relax ? 1 : 0);
  if (settings.jacobi_weight > 0)
    HYPRE_StructPFMGSetJacobiWeight(cycle.get(), settings.jacobi_weight);
  HYPRE_StructPFMGSetMaxIter(cycle.get(), settings.krylov ? 1 : limit);
  HYPRE_StructPFMGSetTol(cycle.get(), settings.krylov ? 0 : tolerance);
  HYPRE_StructPFMGSetLogging(cycle.get(), settings.krylov ? 0 : 1);
  HYPRE_StructPFMGSetZeroGuess(cycle.get());

  const auto run = [&](HYPRE_StructSolver solver, auto set_up, auto solve, auto count, auto norm) {
    HYPRE_Int iterations = 0;
    double residual = 0;
    set_up(solver, a.get(), b.get(), x.get());
    solve(solver, a.get(), b.get(), x.get());
    count(solver, &iterations);
    norm(solver, &residual);
    HYPRE_ClearAllErrors();
    return Report<double>{iterations, residual};
  };
  if (!settings.krylov)
    return run(cycle.get(), HYPRE_StructPFMGSetup, HYPRE_StructPFMGSolve,
               HYPRE_StructPFMGGetNumIterations, HYPRE_StructPFMGGetFinalRelativeResidualNorm);
  if (symmetric) {
    const auto cg = own(HYPRE_StructPCGDestroy, HYPRE_StructPCGCreate, MPI_COMM_SELF);
    HYPRE_StructPCGSetTol(cg.get(), tolerance);
    HYPRE_StructPCGSetTwoNorm(cg.get(), 1);
    HYPRE_StructPCGSetMaxIter(cg.get(), limit);
    HYPRE_StructPCGSetPrecond(cg.get(), HYPRE_StructPFMGSolve, HYPRE_StructPFMGSetup, cycle.get());
    return run(cg.get(), HYPRE_StructPCGSetup, HYPRE_StructPCGSolve,
               HYPRE_StructPCGGetNumIterations, HYPRE_StructPCGGetFinalRelativeResidualNorm);
  }
  const auto stab = own(HYPRE_StructBiCGSTABDestroy, HYPRE_StructBiCGSTABCreate, MPI_COMM_SELF);
  HYPRE_StructBiCGSTABSetTol(stab.get(), tolerance);
  HYPRE_StructBiCGSTABSetMaxIter(stab.get(), limit);
  HYPRE_StructBiCGSTABSetPrecond(stab.get(), HYPRE_StructPFMGSolve, HYPRE_StructPFMGSetup,
                                 cycle.get());
  return run(stab.get(), HYPRE_StructBiCGSTABSetup, HYPRE_StructBiCGSTABSolve,
             HYPRE_StructBiCGSTABGetNumIterations,
             HYPRE_StructBiCGSTABGetFinalRelativeResidualNorm);
}

} // namespace bench
