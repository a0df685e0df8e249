#pragma once
/// The nodes of a domain, and functions sampled on them.

#include <farfield/grid/field.hpp>
#include <farfield/poisson/detail/problem.hpp>
#include <farfield/poisson/domain.hpp>

#include <tuple>

namespace farfield::poisson {

/// Nodes lie on walls, half a step from poles, and at θ = 2πj/Nθ.
template <Domain Geometry>
class Grid {
public:
  using Real = decltype(std::declval<const Geometry&>().axes()[0].from);
  static constexpr std::size_t rank = Geometry::shares.size() + 1;

  /// `shape` is that of the arrays, walls included: {M + 1, Nθ} on the disk.
  Grid(const Geometry& domain, const Indices<Geometry::shares.size() + 1>& shape)
      : domain_(domain), shape_(shape) {
    const auto axes = domain.axes();
    Index room = Index{1} << 40;
    for (std::size_t a = 0; a < rank; ++a) {
      const Index least = a + 1 < rank ? 3 : requires { Geometry::angular_weight; } ? 5 : 1;
      if (shape[a] < least)
        throw InputError("axis ", a, " of this grid needs at least ", least, " nodes, not ",
                         shape[a]);
      room /= shape[a];
      if (room == 0) throw InputError("the grid ", box(), " is too large");
    }
    for (std::size_t a = 0; a + 1 < rank; ++a)
      for (Index i = 0; i < shape[a]; ++i) nodes_[a].push_back(axes[a].node(i, shape[a]));
    for (std::size_t w = 0; w < 2 * axes.size(); ++w) walls_[w] = axes[w / 2].end(w % 2).wall;
    const Real turn = 2 * detail::pi<Real>();
    for (Index j = 0; j < shape.back(); ++j)
      nodes_.back().push_back(turn * Real(j) / Real(shape.back()));
  }

  [[nodiscard]] const Geometry& domain() const { return domain_; }
  [[nodiscard]] const Indices<rank>& shape() const { return shape_; }
  [[nodiscard]] Box<rank> box() const { return Box<rank>::of_shape(shape_); }

  /// The values of one coordinate.
  [[nodiscard]] const std::vector<Real>& nodes(std::size_t axis) const { return nodes_.at(axis); }

  /// The Cartesian coordinates of a node.
  [[nodiscard]] auto position(const Indices<rank>& node) const {
    return [&]<std::size_t... a>(std::index_sequence<a...>) {
      return domain_.position(nodes_[a][node[a]]...);
    }(std::make_index_sequence<rank>{});
  }

  [[nodiscard]] bool has(Wall wall) const { return walls_.at(static_cast<std::size_t>(wall)); }

  /// The nodes of a wall.
  [[nodiscard]] Box<rank> box(Wall wall) const {
    const auto w = static_cast<std::size_t>(wall);
    if (!has(wall)) throw InputError("the domain has no ", detail::wall_names[w], " wall");
    const Index node = w % 2 == 0 ? 0 : shape_[w / 2] - 1;
    return box().with(w / 2, node, node + 1);
  }

  /// The shape of a wall's data: the grid's, without the axis normal to the wall.
  [[nodiscard]] Indices<rank - 1> shape(Wall wall) const { return along(wall, box(wall).shape()); }

  /// A function of (x, y) or (x, y, z) at every node.
  [[nodiscard]] Field<Real, rank> sample(const auto& function) const {
    Field<Real, rank> values(shape_);
    for_each_point(box(), [&](const auto& node) { values[node] = at(function, node); });
    return values;
  }

  /// The same at every node of a wall.
  [[nodiscard]] Field<Real, rank - 1> sample(Wall wall, const auto& function) const {
    Field<Real, rank - 1> values(shape(wall));
    for_each_point(box(wall),
                   [&](const auto& node) { values[along(wall, node)] = at(function, node); });
    return values;
  }

private:
  static Indices<rank - 1> along(Wall wall, const Indices<rank>& all) {
    Indices<rank - 1> rest{};
    for (std::size_t a = 0; a + 1 < rank; ++a)
      rest[a] = all[a < static_cast<std::size_t>(wall) / 2 ? a : a + 1];
    return rest;
  }

  Real at(const auto& function, const Indices<rank>& node) const {
    return static_cast<Real>(std::apply(function, position(node)));
  }

  Geometry domain_;
  Indices<rank> shape_;
  std::array<std::vector<Real>, rank> nodes_;
  std::array<bool, 4> walls_{};
};

} // namespace farfield::poisson
