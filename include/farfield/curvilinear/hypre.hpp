#pragma once
/// The same equations on a grid divided among MPI ranks, solved by hypre. Link farfield::hypre.

#include <farfield/curvilinear/assemble.hpp>
#include <farfield/curvilinear/detail/hypre_engine.hpp>
#include <farfield/curvilinear/detail/load.hpp>
#include <farfield/curvilinear/detail/null_space.hpp>
#include <farfield/curvilinear/detail/stopping.hpp>
#include <farfield/curvilinear/detail/strips.hpp>

namespace farfield::curvilinear {

/// Conjugate gradients, or BiCGStab for scheme 2, preconditioned by one of hypre's multigrid
/// cycles.
struct Hypre {
  /// SMG relaxes lines, and suits any grid. PFMG relaxes points: its cycles cost less, but it needs
  /// hundreds where the cells are flat in one place and tall in another.
  enum class Cycle { smg, pfmg };

  std::optional<double> tolerance{}; ///< On the relative residual, as hypre's iteration updates it.
  Index max_iterations = 1000;
  Cycle cycle = Cycle::smg;
};

/// A mapping as for `Grid`, or a function that returns the grid of a given box of nodes.
template <class Source>
concept GridSource = std::invocable<Source, double, double> ||
                     std::is_invocable_r_v<Grid<double>, Source, const Box<2>&>;

/// Each rank holds a strip of lines i and no more. Every function is collective, and an error on
/// one rank is thrown on all. Call MPI_Init and HYPRE_Init first.
class DistributedSolver {
public:
  DistributedSolver(MPI_Comm comm, const Indices<2>& shape, const GridSource auto& source,
                    Placement scheme, const Hypre& options = {})
      : strips_(comm, shape), scheme_(scheme), cycle_(options.cycle),
        tolerance_(detail::checked_tolerance<double>(options.tolerance)),
        limit_(detail::checked_limit(options.max_iterations)), grid_(part_of(source)),
        weights_(weights_of(grid_)) {}

  void regrid(const GridSource auto& source) {
    const Grid<double> grid = part_of(source);
    weights_ = weights_of(grid);
    grid_ = grid;
    engine_.reset();
  }

  /// The nodes whose potential this rank receives.
  [[nodiscard]] const Box<2>& owned() const { return strips_.owned; }

  /// Those and three more lines on either side. Arrays in a problem cover these nodes.
  [[nodiscard]] const Grid<double>& grid() const { return grid_; }

  /// As `Solver::solve`, with a value in `potential` for each owned node.
  template <ResultArray<double> Array>
  Report<double> solve(const Problem<double>& problem, Array&& potential,
                       Start start = Start::cold) {
    View<double, 2> seen;
    strips_.together([&] { seen = detail::on_nodes(potential, owned(), "this rank's potential"); });
    return solve_into(problem, seen, start);
  }

private:
  template <class Source>
  Grid<double> part_of(const Source& source) const {
    std::optional<Grid<double>> part;
    strips_.together([&] {
      if constexpr (std::invocable<Source, double, double>)
        part.emplace(strips_.shape(), source, strips_.needed());
      else
        part.emplace(source(strips_.needed()));
      if (part->nodes() != strips_.needed())
        throw InputError("a rank asked for the nodes ", strips_.needed(), " and got ",
                         part->nodes());
    });
    return *part; // NOLINT(bugprone-unchecked-optional-access): `together` throws otherwise
  }

  Weights<double> weights_of(const Grid<double>& grid) const {
    Weights<double> weights;
    strips_.together([&] { weights = assemble(grid, scheme_); });
    return weights;
  }

  Report<double> solve_into(Problem<double> problem, View<double, 2> potential, Start start) {
    const Box<2> nodes = Box<2>::of_shape(strips_.shape());
    const Box<2> all = detail::unknowns_of(nodes, problem), mine = all.intersected(owned());
    const bool singular = all == nodes;
    // Where the strip was cut, a wall stands in; it is too far away to reach the owned equations.
    if (grid_.nodes().lower[0] > 0) problem.left = {};
    if (grid_.nodes().upper[0] < nodes.upper[0]) problem.right = {};
    const detail::System<double> system{weights_, all.intersected(grid_.nodes()),
                                        scheme_ == Placement::cells};
    Field<double, 2> b, x;
    double unit = 0;
    strips_.together([&] {
      x = b = system.vector();
      detail::load(system, grid_, problem, b);
      unit = detail::largest(b, mine, "the right-hand side");
      if (start == Start::cold) return;
      detail::largest(potential, mine, "the starting potential");
      for_each_point(mine, [&](const Indices<2>& node) { x[node] = potential[node]; });
    });
    MPI_Allreduce(MPI_IN_PLACE, &unit, 1, MPI_DOUBLE, MPI_MAX, strips_.comm());
    const double imbalance = singular ? detail::balance(grid_, strips_, problem, b) : 0;

    if (!engine_ || all != ready_for_)
      engine_ =
          std::make_unique<detail::HypreEngine>(strips_.comm(), system, mine, all, singular,
                                                cycle_ == Hypre::Cycle::smg, tolerance_, limit_);
    ready_for_ = all;
    if (unit == 0) x.fill(0);
    Report<double> report = unit == 0 ? Report<double>{} : engine_->solve(b, x, unit);
    if (!(report.residual <= tolerance_))
      throw ConvergenceError("hypre", report.iterations, report.residual, tolerance_);
    report.imbalance = imbalance;

    if (singular) detail::level(grid_, strips_, system.checkerboard, x);
    strips_.together([&] {
      detail::for_each_prescribed(grid_, problem,
                                  [&](const Indices<2>& node, double value) { x[node] = value; });
    });
    for_each_point(owned(), [&](const Indices<2>& node) { potential[node] = x[node]; });
    return report;
  }

  detail::Strips strips_;
  Placement scheme_;
  Hypre::Cycle cycle_;
  double tolerance_;
  Index limit_;
  Grid<double> grid_;
  Weights<double> weights_;
  Box<2> ready_for_{};
  std::unique_ptr<detail::HypreEngine> engine_;
};

} // namespace farfield::curvilinear
