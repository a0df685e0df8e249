#pragma once
/// Any domain's grid with its type forgotten, so that what draws and samples is compiled once.

#include <farfield/io/array.hpp>
#include <farfield/poisson/grid.hpp>

#include <functional>
#include <numbers>

FARFIELD_BEGIN_SETUP

namespace poisson_program {

using namespace farfield;
using Triple = std::array<double, 3>;

/// Nodes are (i, j, k), with k along θ. In two dimensions j is always 0.
struct Chart {
  std::vector<poisson::Axis<double>> axes;
  Indices<3> shape;
  std::function<Triple(const Triple&)> position; ///< z is 0 on a plane domain
  bool plane;

  template <class Geometry>
  explicit Chart(const poisson::Grid<Geometry>& grid)
      : shape{grid.shape().front(), grid.rank == 3 ? grid.shape()[1] : 1, grid.shape().back()},
        plane(grid.position({}).size() == 2) {
    for (const auto& axis : grid.domain().axes()) axes.push_back(axis);
    position = [domain = grid.domain()](const Triple& q) {
      Triple point{};
      if constexpr (poisson::Grid<Geometry>::rank == 3)
        point = domain.position(q[0], q[1], q[2]);
      else
        std::ranges::copy(domain.position(q[0], q[2]), point.begin());
      return point;
    };
  }

  [[nodiscard]] bool solid() const { return axes.size() == 2; }
  [[nodiscard]] Box<3> box() const { return Box<3>::of_shape(shape); }

  /// An index one past an end that has no wall stands for that end.
  [[nodiscard]] Triple coordinates(const Indices<3>& node) const {
    Triple q{0, 0, 2 * std::numbers::pi * double(node[2]) / double(shape[2])};
    for (std::size_t a = 0; a < axes.size(); ++a)
      q[a] = std::clamp(axes[a].node(node[a], shape[a]), axes[a].from, axes[a].to);
    return q;
  }

  [[nodiscard]] io::Array<> tabulate(const Box<3>& nodes,
                                     const std::function<double(const Indices<3>&)>& value) const {
    std::vector<double> values;
    for_each_point(nodes, [&](const auto& node) { values.push_back(value(node)); });
    io::Shape extents{nodes.extent(0), nodes.extent(2)};
    if (solid()) extents.insert(extents.begin() + 1, nodes.extent(1));
    return {extents, std::move(values)};
  }
};

} // namespace poisson_program

FARFIELD_END_SETUP
