#pragma once
/// The fast direct solver of ∇²u - σu = f.

#include <farfield/poisson/arrays.hpp>
#include <farfield/poisson/detail/describe.hpp>
#include <farfield/poisson/detail/elliptic.hpp>
#include <farfield/poisson/detail/meridian.hpp>
#include <farfield/poisson/detail/plan.hpp>

namespace farfield::poisson {

template <RealNumber Real>
class DiffusionSolver;

/// Construction does the planning. Solving allocates nothing, and several threads may do it at
/// once. Copies share the plan.
template <Domain Geometry>
class Solver {
public:
  using Real = typename Grid<Geometry>::Real;
  static constexpr std::size_t rank = Grid<Geometry>::rank;

  explicit Solver(const Grid<Geometry>& grid, const Options<Real>& options = {})
      : Solver(detail::describe(grid, options), grid) {}

  [[nodiscard]] const Grid<Geometry>& grid() const { return grid_; }

  /// Makes room for this many simultaneous solves. Without it, the first solve to find all room
  /// taken allocates more.
  void reserve(int callers) const { plan_->reserve(callers); }

  /// f and u have the grid's shape. u may overlap f and g, and is untouched if they are refused.
  Report<Real> solve(ArrayRef<const Real, rank> f, const BoundaryData<Real, rank>& g,
                     ArrayRef<Real, rank> u) const {
    detail::require_shape("right-hand side", f.get().shape(), grid_.shape());
    detail::require_shape("solution", u.get().shape(), grid_.shape());
    const std::array walls{g.inner, g.outer, g.bottom, g.top};
    detail::Inputs<Real> inputs{lifted(f.get()), {}};
    for (std::size_t w = 0; w < walls.size(); ++w) {
      if (!walls[w].given()) continue;
      detail::require_shape(detail::data_names[w], walls[w].get().shape(),
                            grid_.shape(static_cast<Wall>(w)));
      inputs.walls[w] = lifted(walls[w].get());
    }
    if (const auto report = plan_->solve(inputs, lifted(u.get()))) return *report;

    detail::require_finite("right-hand side", f.get());
    for (std::size_t w = 0; w < walls.size(); ++w)
      detail::require_finite(detail::data_names[w], walls[w].get());
    throw NumericalError("the Fourier transform of the data overflows");
  }

  /// With data on the outer wall only.
  Report<Real> solve(ArrayRef<const Real, rank> f, ArrayRef<const Real, rank - 1> g,
                     ArrayRef<Real, rank> u) const {
    return solve(f, BoundaryData<Real, rank>{.outer = g}, u);
  }

  /// With g = 0, or no wall.
  Report<Real> solve(ArrayRef<const Real, rank> f, ArrayRef<Real, rank> u) const {
    return solve(f, BoundaryData<Real, rank>{}, u);
  }

private:
  friend class DiffusionSolver<Real>;

  Solver(const detail::Problem<Real>& problem, const Grid<Geometry>& grid)
      : grid_(grid), plan_(std::make_shared<const detail::Plan<Real>>(problem, blocks(problem))) {}

  /// Chosen at compile time, so that a disk compiles no eigensolver.
  static auto blocks(const detail::Problem<Real>& problem) {
    if constexpr (rank == 3)
      return detail::meridian_blocks(problem);
    else if constexpr (detail::has_angular_weight<Geometry>)
      return detail::elliptic_blocks(problem);
    else
      return detail::fourier_blocks(problem);
  }

  static auto lifted(const auto& array) {
    if constexpr (rank == 2)
      return detail::with_one_column(array);
    else
      return array;
  }

  Grid<Geometry> grid_;
  std::shared_ptr<const detail::Plan<Real>> plan_;
};

} // namespace farfield::poisson
