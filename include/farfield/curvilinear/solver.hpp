#pragma once
/// ∇²φ = f on a curvilinear grid: set up once, solve many times, move the grid.

#include <farfield/curvilinear/assemble.hpp>
#include <farfield/curvilinear/detail/load.hpp>
#include <farfield/curvilinear/detail/null_space.hpp>
#include <farfield/curvilinear/multigrid.hpp>

namespace farfield::curvilinear {

/// `Multigrid`, `Sor` or `Direct`.
template <class Options, class Real>
concept MethodFor = std::constructible_from<typename Options::template Engine<Real>, Options>;

template <RealNumber Real, MethodFor<Real> Method = Multigrid>
class Solver {
public:
  Solver(const Grid<Real>& grid, Placement scheme, const Method& method = {})
      : grid_(grid), scheme_(scheme), engine_(method), weights_(assemble(grid, scheme)) {}

  /// Moves to another grid. If it has the same shape, all memory is reused. A grid that the scheme
  /// refuses leaves the solver as it was.
  void regrid(const Grid<Real>& grid) {
    ready_for_.reset();
    try {
      detail::assemble_into(weights_, grid, scheme_);
    } catch (const InputError&) {
      detail::assemble_into(weights_, grid_, scheme_);
      throw;
    }
    grid_ = grid;
  }

  /// Writes the solution into `potential`, which has a value for each node and is left alone if the
  /// solve fails. With no Dirichlet side, the solution has a mean of zero.
  ///
  /// The method is set up at the first solve, and again if the grid or the kind of a side changes.
  template <ResultArray<Real> Array>
  Report<Real> solve(const Problem<Real>& problem, Array&& potential, Start start = Start::cold) {
    return solve_into(problem, detail::on_nodes(potential, grid_.nodes(), "the potential"), start);
  }

  [[nodiscard]] const Grid<Real>& grid() const { return grid_; }
  [[nodiscard]] const Weights<Real>& weights() const { return weights_; }

  /// The memory that the solver holds, its grid included.
  [[nodiscard]] std::size_t bytes() const
    requires std::same_as<Method, Multigrid>
  {
    return grid_.bytes() + weights_.bytes() + 3 * x_.bytes() + engine_.bytes();
  }

private:
  [[nodiscard]] detail::WholeGrid whole() const { return {grid_.nodes()}; }

  Report<Real> solve_into(const Problem<Real>& problem, View<Real, 2> potential, Start start) {
    const detail::System<Real> system{weights_, detail::unknowns_of(grid_.nodes(), problem),
                                      scheme_ == Placement::cells};
    if (x_.box() != system.unknowns.grown(1))
      for (Field<Real, 2>* vector : {&b_, &r_, &x_}) *vector = system.vector();
    detail::load(system, grid_, problem, b_);
    const Real imbalance =
        system.singular() ? detail::balance(grid_, whole(), problem, b_) : Real(0);
    const Real unit = normalise(system);
    x_.fill(0);
    if (start == Start::warm) start_from(potential, system, unit);

    if (ready_for_ != system.unknowns) {
      ready_for_.reset();
      engine_.set_up(system);
      ready_for_ = system.unknowns;
    }
    Report<Real> report = engine_.solve(system, b_, x_, r_);
    report.imbalance = imbalance;

    if (system.singular()) detail::level(grid_, whole(), system.checkerboard, x_);
    for_each_point(system.unknowns, [&, x = x_.view()](const Indices<2>& node) {
      potential[node] = unit * x[node];
    });
    detail::for_each_prescribed(grid_, problem, [&](const Indices<2>& node, const Real& value) {
      potential[node] = value;
    });
    return report;
  }

  /// Scales the right-hand side to at most one, so that no choice of units overflows or underflows
  /// its square, and returns the divisor.
  Real normalise(const detail::System<Real>& system) {
    const View<Real, 2> b = b_;
    Real largest = detail::largest(b, system.unknowns, "the right-hand side");
    if (largest == 0) return 1;
    for_each_point(system.unknowns, [&](const Indices<2>& node) { b[node] /= largest; });
    return largest;
  }

  /// A guess with a larger residual than zero has, such as a solution for data of another size,
  /// would cost iterations and digits, and is dropped.
  void start_from(View<Real, 2> guess, const detail::System<Real>& system, const Real& unit) {
    detail::largest(guess, system.unknowns, "the starting potential");
    for_each_point(system.unknowns, [&](const Indices<2>& node) { x_[node] = guess[node] / unit; });
    if (system.singular()) detail::level(grid_, whole(), system.checkerboard, x_);
    const Real residual = system.residual(b_, x_, r_);
    if (!(residual * residual < system.dot(b_, b_))) x_.fill(0);
  }

  Grid<Real> grid_;
  Placement scheme_;
  typename Method::template Engine<Real> engine_;
  Weights<Real> weights_;
  std::optional<Box<2>> ready_for_; ///< The unknowns for which the engine is set up.
  Field<Real, 2> b_, x_, r_;
};

} // namespace farfield::curvilinear
