#pragma once
/// Eigen's sparse factorisations: for small grids, and for many solves on one grid.

#include <farfield/curvilinear/detail/stopping.hpp>

#include <Eigen/SparseCholesky>
#include <Eigen/SparseLU>

#include <memory>

namespace farfield::curvilinear {

namespace detail {
template <class Real>
class DirectEngine;
}

/// LDLᵀ, or LU for scheme 2. The solution is refined if its residual exceeds ε^(2/3).
struct Direct {
  template <class Real>
  using Engine = detail::DirectEngine<Real>;
};

/// The equations of the nodes in `part`, in C order, without their weights for other nodes.
template <class Real>
Eigen::SparseMatrix<Real> sparse_matrix(const Weights<Real>& weights, const Box<2>& part) {
  if (!weights.nodes().covers(part))
    throw InputError("the nodes ", part, " are not part of the grid ", weights.nodes());
  if (part.size() > std::numeric_limits<int>::max() / 9)
    throw InputError("a sparse matrix cannot index ", part.size(), " nodes");
  Eigen::SparseMatrix<Real> matrix(part.size(), part.size());
  matrix.reserve(9 * part.size());
  Index column = 0;
  for_each_point(part, [&](const Indices<2>& node) {
    matrix.startVec(column);
    for_each_point(Box<2>{{-1, -1}, {2, 2}}, [&](const Indices<2>& d) {
      if (const Index i = node[0] + d[0], j = node[1] + d[1]; part.contains({i, j}))
        matrix.insertBack(column + d[0] * part.extent(1) + d[1], column) =
            weights(i, j, -d[0], -d[1]);
    });
    ++column;
  });
  matrix.finalize();
  return matrix;
}

template <class Real>
class detail::DirectEngine {
public:
  using Vector = Field<Real, 2>;

  explicit DirectEngine(const Direct&) {}

  void set_up(const System<Real>& system) {
    Matrix matrix = sparse_matrix(system.weights, system.unknowns);
    // For balanced data, a heavier diagonal entry only selects the solution that is zero there.
    const Index null_vectors = !system.singular() ? 0 : system.checkerboard ? 2 : 1;
    for (Index k = 0; k < null_vectors; ++k) matrix.coeffRef(k, k) *= 2;
    const bool same_pattern = std::exchange(unknowns_, system.unknowns) == system.unknowns;
    with_factors(system, [&](auto& factors) {
      if (!same_pattern) factors.analyzePattern(matrix);
      factors.factorize(matrix);
      if (factors.info() != Eigen::Success)
        throw NumericalError("the matrix of ", matrix.rows(), " unknowns is singular");
    });
  }

  Report<Real> solve(const System<Real>& system, const Vector& b, Vector& x, Vector& r) {
    const Stopping<Real> stopping{"the direct solver", checked_tolerance<Real>({}), 5};
    return stopping.run(system, b, x, r, [&](const Real&, Index) {
      Eigen::Matrix<Real, Eigen::Dynamic, 1> load(system.unknowns.size()), change;
      Index k = 0;
      for_each_point(system.unknowns, [&](const Indices<2>& node) { load[k++] = r[node]; });
      with_factors(system, [&](const auto& factors) { change = factors.solve(load); });
      k = 0;
      for_each_point(system.unknowns, [&](const Indices<2>& node) { x[node] += change[k++]; });
      return Index{1};
    });
  }

private:
  using Matrix = Eigen::SparseMatrix<Real>;

  struct Factors {
    Eigen::SimplicialLDLT<Matrix> symmetric;
    Eigen::SparseLU<Matrix> general;
  };

  template <class Use>
  void with_factors(const System<Real>& system, const Use& use) {
    if (system.weights.symmetric())
      use(factors_->symmetric);
    else
      use(factors_->general);
  }

  Box<2> unknowns_{};
  std::unique_ptr<Factors> factors_ = std::make_unique<Factors>(); // Eigen's cannot be moved
};

} // namespace farfield::curvilinear
