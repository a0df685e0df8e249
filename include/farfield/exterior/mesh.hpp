#pragma once
/// A mesh of 8-node quadrilaterals between a body and a circle about the origin.

#include <farfield/exterior/body.hpp>

#include <array>

namespace farfield::exterior {

enum class Space {
  plane,
  /// Three dimensions. The mesh is the half plane y >= 0, revolved about the x axis.
  revolved
};

/// The nodes of an element: its corners anticlockwise, then the middles of its sides, as in VTK.
using Element = std::array<std::size_t, 8>;

/// The nodes of a boundary element: start, middle and end.
using Edge = std::array<std::size_t, 3>;

/// `mesh_ring` makes one, but the solvers take any, and check it.
template <RealNumber Real>
struct Mesh {
  Space space = Space::plane;
  Real radius = 0;
  std::vector<Point<Real>> nodes;
  std::vector<Element> elements;
  /// Both boundaries in order, anticlockwise.
  std::vector<Edge> body;
  std::vector<Edge> outer;
  /// Whether the body's first node is a trailing edge.
  bool trailing_edge = false;

  [[nodiscard]] int dimension() const { return space == Space::plane ? 2 : 3; }
};

/// The nodes of a boundary in order, each once.
[[nodiscard]] inline std::vector<std::size_t> nodes_of(const std::vector<Edge>& boundary) {
  std::vector<std::size_t> nodes;
  for (const Edge& edge : boundary) nodes.insert(nodes.end(), {edge[0], edge[1]});
  if (!boundary.empty() && boundary.back()[2] != boundary.front()[0])
    nodes.push_back(boundary.back()[2]);
  return nodes;
}

/// The places of the body's nodes, in order.
template <RealNumber Real>
[[nodiscard]] Polygon<Real> body_points(const Mesh<Real>& mesh) {
  Polygon<Real> points;
  for (const std::size_t node : nodes_of(mesh.body)) points.push_back(mesh.nodes[node]);
  return points;
}

} // namespace farfield::exterior
