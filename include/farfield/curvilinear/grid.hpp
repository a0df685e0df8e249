#pragma once
/// A structured grid of quadrilaterals in the plane.

#include <farfield/curvilinear/detail/arrays.hpp>
#include <farfield/geometry/point.hpp>
#include <farfield/grid/field.hpp>

#include <memory>

namespace farfield::curvilinear {

/// The positions of the nodes (i, j). The left and right sides are the first and last i; the
/// bottom and top are the first and last j. Either handedness will do.
///
/// A grid never changes, and its copies share their memory. One that is folded is refused.
template <RealNumber Real>
class Grid {
public:
  using Point = geometry::Point<Real>;

  /// `mapping(q1, q2)` returns the pair x, y for a point of the unit square.
  template <std::invocable<Real, Real> Mapping>
  Grid(const Indices<2>& shape, const Mapping& mapping)
      : Grid(shape, mapping, Box<2>::of_shape(shape)) {}

  /// Only the nodes in `part`, which keep their indices.
  template <std::invocable<Real, Real> Mapping>
  Grid(const Indices<2>& shape, const Mapping& mapping, const Box<2>& part) {
    if (!Box<2>::of_shape(shape).covers(part))
      throw InputError("the nodes ", part, " are not part of the grid ", Box<2>::of_shape(shape));
    place(part, [&](Index i, Index j) {
      return mapping(Real(Real(i) / (shape[0] - 1)), Real(Real(j) / (shape[1] - 1)));
    });
  }

  /// Copies two arrays of coordinates. The nodes take the indices of `x`.
  template <ArrayOfRank<2> X, ArrayOfRank<2> Y>
  Grid(const X& x, const Y& y) {
    const auto xs = view(x);
    const auto ys = detail::on_nodes(y, xs.box(), "the array of y");
    place(xs.box(), [&](Index i, Index j) { return Point{Real(xs(i, j)), Real(ys(i, j))}; });
  }

  [[nodiscard]] const Box<2>& nodes() const { return data_->x.box(); }
  [[nodiscard]] Indices<2> shape() const { return nodes().shape(); }
  [[nodiscard]] View<const Real, 2> x() const { return data_->x; }
  [[nodiscard]] View<const Real, 2> y() const { return data_->y; }
  [[nodiscard]] Point at(Index i, Index j) const { return {data_->x(i, j), data_->y(i, j)}; }

  /// Cell (i, j) lies between nodes (i, j) and (i + 1, j + 1).
  [[nodiscard]] Box<2> cells() const {
    return {nodes().lower, {nodes().upper[0] - 1, nodes().upper[1] - 1}};
  }

  [[nodiscard]] Real cell_area(Index i, Index j) const {
    return orientation_ * cross(at(i + 1, j + 1) - at(i, j), at(i, j + 1) - at(i + 1, j)) / 2;
  }

  /// 1 if the direction of rising j is to the left of that of rising i, otherwise −1.
  [[nodiscard]] int orientation() const { return orientation_; }

  [[nodiscard]] std::size_t bytes() const { return 2 * data_->x.bytes(); }

private:
  struct Coordinates {
    Field<Real, 2> x, y;
  };

  template <class Position>
  void place(const Box<2>& box, const Position& position) {
    if (box.extent(0) < 3 || box.extent(1) < 3)
      throw InputError("a grid needs at least 3 x 3 nodes, not ", box.upper[0] - box.lower[0],
                       " x ", box.upper[1] - box.lower[1]);
    Coordinates data{Field<Real, 2>(box), Field<Real, 2>(box)};
    for_each_point(box, [&](const Indices<2>& node) {
      const auto [x, y] = position(node[0], node[1]);
      const Point point{Real(x), Real(y)};
      if (!detail::is_finite(point.x) || !detail::is_finite(point.y))
        throw InputError("node (", node[0], ", ", node[1], ") of the grid is at ", point);
      data.x[node] = point.x;
      data.y[node] = point.y;
    });
    data_ = std::make_shared<const Coordinates>(std::move(data));

    // The majority decides, so that one node far out of place is blamed and not all the others.
    Index balance = 0;
    for_each_point(cells(), [&](const Indices<2>& c) {
      const Real area = cell_area(c[0], c[1]);
      balance += (area > 0) - (area < 0);
    });
    orientation_ = balance < 0 ? -1 : 1;
    for_each_point(cells(), [&](const Indices<2>& c) { check_cell(c[0], c[1]); });
  }

  /// The Jacobian of a cell's bilinear map is linear, so it keeps its sign if it does so at the
  /// corners. It may vanish there: a cell may be a triangle.
  void check_cell(Index i, Index j) const {
    const Point a = at(i, j), b = at(i + 1, j), c = at(i + 1, j + 1), d = at(i, j + 1);
    const std::array<Real, 4> corners{cross(b - a, d - a), cross(c - b, a - b), cross(d - c, b - c),
                                      cross(a - d, c - d)};
    const Real total = orientation_ * (corners[0] + corners[2]);
    Real least = total;
    for (const Real& corner : corners) least = std::min<Real>(least, orientation_ * corner);
    if (total > 0 && (least >= 0 || -least <= rounding_in_area(a, c - a, d - b))) return;
    throw InputError("the grid is folded at cell (", i, ", ", j, "): its corners ", a, ", ", b,
                     ", ", c, ", ", d,
                     total > 0    ? " are not convex"
                     : total == 0 ? " enclose no area"
                                  : " run the other way round than those of most cells");
  }

  static Real rounding_in_area(const Point& place, const Point& diagonal, const Point& other) {
    using std::abs;
    const auto size = [](const Point& p) -> Real { return abs(p.x) + abs(p.y); };
    const Real width = size(diagonal) + size(other);
    const Real epsilon = std::numeric_limits<Real>::epsilon();
    return 4 * epsilon * (size(place) + width) * width;
  }

  std::shared_ptr<const Coordinates> data_;
  int orientation_ = 1;
};

} // namespace farfield::curvilinear
