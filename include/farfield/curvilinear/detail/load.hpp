#pragma once
/// From the data of a problem to the right-hand side of its equations.

#include <farfield/curvilinear/detail/system.hpp>
#include <farfield/curvilinear/grid.hpp>
#include <farfield/curvilinear/problem.hpp>
#include <farfield/grid/side.hpp>

namespace farfield::curvilinear::detail {

/// One side of a grid, with its condition.
template <class Real>
class Boundary {
public:
  using Point = geometry::Point<Real>;

  /// `which` counts as `all_sides` does: left, right, bottom, top.
  Boundary(const Grid<Real>& grid, const Problem<Real>& problem, std::size_t which)
      : grid_(grid), side_(all_sides<2>[which]),
        name_(std::array{"left", "right", "bottom", "top"}[which]),
        condition_(
            *std::array{&problem.left, &problem.right, &problem.bottom, &problem.top}[which]) {
    if (const auto& shape = condition_.values.shape(); shape && (*shape)[0] != size())
      throw InputError("the ", name_, " side has ", size(), " nodes but was given ", (*shape)[0],
                       " values");
  }

  [[nodiscard]] bool dirichlet() const { return condition_.kind == Kind::dirichlet; }
  [[nodiscard]] Index size() const { return grid_.nodes().extent(1 - side_.axis); }

  [[nodiscard]] Indices<2> node(Index k) const {
    Indices<2> result = grid_.nodes().lower;
    result[1 - side_.axis] += k;
    if (side_.end == End::upper) result[side_.axis] = grid_.nodes().upper[side_.axis] - 1;
    return result;
  }

  /// The outward normal of the chord between two nodes, as long as the chord.
  [[nodiscard]] Point normal(Index from, Index to) const {
    const bool leftward = (side_.axis == 0) == (side_.end == End::lower);
    return Real((leftward ? 1 : -1) * grid_.orientation()) * perpendicular(at(to) - at(from));
  }

  [[nodiscard]] Real value(Index k, const Point& normal) const {
    const Real length = norm(normal);
    const Real result = condition_.values.value(k, at(k), length > 0 ? normal / length : normal);
    if (!detail::is_finite(result))
      throw InputError("the value at node ", k, " of the ", name_, " side, ", at(k), ", is ",
                       result);
    return result;
  }

private:
  [[nodiscard]] Point at(Index k) const { return grid_.at(node(k)[0], node(k)[1]); }

  const Grid<Real>& grid_;
  Side side_;
  const char* name_;
  const Condition<Real>& condition_;
};

/// The nodes that lie on no Dirichlet side.
template <class Real>
Box<2> unknowns_of(Box<2> nodes, const Problem<Real>& problem) {
  nodes.lower[0] += problem.left.kind == Kind::dirichlet;
  nodes.upper[0] -= problem.right.kind == Kind::dirichlet;
  nodes.lower[1] += problem.bottom.kind == Kind::dirichlet;
  nodes.upper[1] -= problem.top.kind == Kind::dirichlet;
  return nodes;
}

/// Calls `visit(node, value)` once for each node of a Dirichlet side.
template <class Real, class Visit>
void for_each_prescribed(const Grid<Real>& grid, const Problem<Real>& problem, const Visit& visit) {
  const Box<2> between = grid.nodes().with(1, unknowns_of(grid.nodes(), problem).lower[1],
                                           unknowns_of(grid.nodes(), problem).upper[1]);
  for (std::size_t s = 0; s < 4; ++s) {
    const Boundary<Real> side(grid, problem, s);
    for (Index k = 0; side.dirichlet() && k < side.size(); ++k) {
      const auto normal = side.normal(std::max<Index>(k - 1, 0), std::min(k + 1, side.size() - 1));
      if (s >= 2 || between.contains(side.node(k))) visit(side.node(k), side.value(k, normal));
    }
  }
}

/// Calls `visit(node, amount)` with each cell's and each boundary edge's share of the integral of
/// the source less the outflow. With `centred`, cells and edges use the mean of their nodes'
/// values, so that rough data do not excite the checkerboard of scheme 3.
template <class Real, class Visit>
void for_each_load(const Grid<Real>& grid, const Problem<Real>& problem, bool centred,
                   const Visit& visit) {
  for (std::size_t s = 0; s < 4; ++s) {
    const Boundary<Real> side(grid, problem, s);
    for (Index k = 0; !side.dirichlet() && k + 1 < side.size(); ++k) {
      const auto normal = side.normal(k, k + 1);
      std::array<Real, 2> ends{side.value(k, normal), side.value(k + 1, normal)};
      if (centred) ends.fill((ends[0] + ends[1]) / 2);
      for (const int end : {0, 1}) visit(side.node(k + end), Real(-ends[end] * norm(normal) / 2));
    }
  }
  if (problem.source.empty()) return;

  const auto [n1, n2] = grid.shape();
  if (const auto& shape = problem.source.shape(); shape && *shape != grid.shape())
    throw InputError("the source has ", (*shape)[0], " x ", (*shape)[1],
                     " values but the grid has ", n1, " x ", n2, " nodes");
  std::vector<Real> previous(static_cast<std::size_t>(n2)), current(previous);
  for (Index line = 0; line < n1; ++line, previous.swap(current)) {
    const Index i = grid.nodes().lower[0] + line;
    for (Index k = 0; k < n2; ++k) {
      const Index j = grid.nodes().lower[1] + k;
      current[k] = problem.source.value(line * n2 + k, grid.at(i, j));
      if (!detail::is_finite(current[k]))
        throw InputError("the source at node (", i, ", ", j, ") is ", current[k]);
      if (line == 0 || k == 0) continue;
      std::array<Real, 4> f{previous[k - 1], previous[k], current[k - 1], current[k]};
      if (centred) f.fill((f[0] + f[1] + f[2] + f[3]) / 4);
      const Real quarter = grid.cell_area(i - 1, j - 1) / 4;
      for (int c = 0; c < 4; ++c) visit({i - 1 + c / 2, j - 1 + c % 2}, Real(f[c] * quarter));
    }
  }
}

/// Fills `b` at the unknowns of the system, with the prescribed values moved to the right.
template <class Real>
void load(const System<Real>& system, const Grid<Real>& grid, const Problem<Real>& problem,
          Field<Real, 2>& b) {
  b.fill(0);
  for_each_load(grid, problem, system.checkerboard,
                [&](const Indices<2>& node, const Real& amount) {
                  if (system.unknowns.contains(node)) b[node] += amount;
                });
  for_each_prescribed(grid, problem, [&](const Indices<2>& node, const Real& value) {
    for (const auto& [di, dj] : offsets)
      if (const Index i = node[0] - di, j = node[1] - dj; system.unknowns.contains({i, j}))
        b(i, j) -= system.weights(i, j, di, dj) * value;
  });
}

} // namespace farfield::curvilinear::detail
