#pragma once
/// The isoparametric elements: the 8-node serendipity quadrilateral and the 3-node line.

#include <farfield/exterior/mesh.hpp>
#include <farfield/numeric/gauss.hpp>

namespace farfield::exterior::detail {

/// Where the nodes lie in the reference square.
inline constexpr std::array<std::array<int, 2>, 8> reference_nodes{
    {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}, {0, -1}, {1, 0}, {0, 1}, {-1, 0}}};

/// The shape functions and their gradients at one point of the reference square.
template <class Real>
struct Shape {
  std::array<Real, 8> value;
  std::array<Point<Real>, 8> slope;
  Real weight;

  explicit Shape(const Point<Real>& at, Real quadrature_weight = 1)
      : weight(std::move(quadrature_weight)) {
    for (std::size_t i = 0; i < 8; ++i) {
      const auto [a, b] = reference_nodes[i];
      const Real u = a == 0 ? Real(1 - at.x * at.x) : Real((1 + a * at.x) / 2);
      const Real v = b == 0 ? Real(1 - at.y * at.y) : Real((1 + b * at.y) / 2);
      const Real du = a == 0 ? Real(-2 * at.x) : Real(Real(a) / 2);
      const Real dv = b == 0 ? Real(-2 * at.y) : Real(Real(b) / 2);
      value[i] = u * v;
      slope[i] = {du * v, u * dv};
      if (a == 0 || b == 0) continue;
      const Real w = a * at.x + b * at.y - 1; // vanishes at the two nearest side nodes
      slope[i] = w * slope[i] + value[i] * Point<Real>{Real(a), Real(b)};
      value[i] *= w;
    }
  }
};

/// The shapes at the 3 x 3 Gauss points.
template <class Real>
std::vector<Shape<Real>> gauss_shapes() {
  const auto rule = numeric::gauss_legendre<Real>(3);
  std::vector<Shape<Real>> shapes;
  for (std::size_t i = 0; i < rule.size(); ++i)
    for (std::size_t j = 0; j < rule.size(); ++j)
      shapes.emplace_back(Point<Real>{rule.nodes[i], rule.nodes[j]},
                          rule.weights[i] * rule.weights[j]);
  return shapes;
}

/// The map from the reference square to an element, at one point.
template <class Real>
struct Mapping {
  Point<Real> place{};
  Point<Real> along_xi{};
  Point<Real> along_eta{};

  Mapping(const Mesh<Real>& mesh, const Element& element, const Shape<Real>& shape) {
    // Offsets from one node keep the digits of a small element far from the origin.
    const Point<Real>& origin = mesh.nodes[element[0]];
    for (std::size_t i = 1; i < 8; ++i) {
      const Point<Real> offset = mesh.nodes[element[i]] - origin;
      place += shape.value[i] * offset;
      along_xi += shape.slope[i].x * offset;
      along_eta += shape.slope[i].y * offset;
    }
    place += origin;
  }

  [[nodiscard]] Real jacobian() const { return cross(along_xi, along_eta); }

  /// The gradients of the shape functions in the plane.
  [[nodiscard]] std::array<Point<Real>, 8> gradients(const Shape<Real>& shape) const {
    const Point<Real> grad_xi = -perpendicular(along_eta) / jacobian();
    const Point<Real> grad_eta = perpendicular(along_xi) / jacobian();
    std::array<Point<Real>, 8> result;
    for (std::size_t i = 0; i < 8; ++i)
      result[i] = shape.slope[i].x * grad_xi + shape.slope[i].y * grad_eta;
    return result;
  }
};

/// What a unit of length or area at a place of the mesh stands for in space.
template <class Real>
Real sweep_length(const Mesh<Real>& mesh, const Point<Real>& place) {
  return mesh.space == Space::plane ? Real(1) : Real(full_turn<Real>() * place.y);
}

/// A Gauss point of a boundary element.
template <class Real>
struct EdgePoint {
  Point<Real> place;
  Point<Real> normal;        // away from the body
  Real measure;              // the length, or in three dimensions the area, that it stands for
  std::array<Real, 3> value; // of the shape functions
  std::array<Real, 3> slope; // and their derivatives in arc length
};

/// Calls `visit(edge, point)` at the Gauss points of a boundary.
template <class Real, class Visit>
void for_each_edge_point(const Mesh<Real>& mesh, const std::vector<Edge>& boundary, Visit visit) {
  const auto rule = numeric::gauss_legendre<Real>(4);
  const Real half = Real(1) / 2;
  for (const Edge& edge : boundary)
    for (std::size_t q = 0; q < rule.size(); ++q) {
      const Real& s = rule.nodes[q];
      const std::array<Real, 3> value{s * (s - 1) / 2, 1 - s * s, s * (s + 1) / 2};
      std::array<Real, 3> slope{s - half, -2 * s, s + half};
      const Point<Real>& middle = mesh.nodes[edge[1]];
      const Point<Real> back = mesh.nodes[edge[0]] - middle;
      const Point<Real> ahead = mesh.nodes[edge[2]] - middle;
      const Point<Real> place = middle + value[0] * back + value[2] * ahead;
      const Point<Real> tangent = slope[0] * back + slope[2] * ahead;
      const Real speed = norm(tangent);
      for (Real& entry : slope) entry /= speed;
      visit(edge,
            EdgePoint<Real>{place, -perpendicular(tangent) / speed,
                            rule.weights[q] * speed * sweep_length(mesh, place), value, slope});
    }
}

} // namespace farfield::exterior::detail
