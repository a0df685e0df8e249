#pragma once
/// What the solvers require of a mesh.

#include <farfield/exterior/element.hpp>

#include <optional>

FARFIELD_BEGIN_SETUP

namespace farfield::exterior {

namespace detail {

/// The first element whose Jacobian is not positive at a Gauss point, and that point.
template <class Real>
std::optional<std::pair<std::size_t, Point<Real>>> first_inverted(const Mesh<Real>& mesh) {
  const std::vector<Shape<Real>> shapes = gauss_shapes<Real>();
  for (std::size_t e = 0; e < mesh.elements.size(); ++e)
    for (const Shape<Real>& shape : shapes)
      if (const Mapping map(mesh, mesh.elements[e], shape); !(map.jacobian() > 0))
        return std::pair(e, map.place);
  return std::nullopt;
}

template <class Real>
void check_boundary(const Mesh<Real>& mesh, const std::vector<Edge>& edges, const char* name) {
  if (edges.empty()) throw InputError("the mesh has no edges on ", name);
  for (const Edge& edge : edges)
    if (const std::size_t node = std::ranges::max(edge); node >= mesh.nodes.size())
      throw InputError("an edge on ", name, " names node ", node, " of ", mesh.nodes.size());
  const std::size_t joints = edges.size() - (mesh.space == Space::plane ? 0 : 1);
  for (std::size_t e = 0; e < joints; ++e)
    if (edges[e][2] != edges[(e + 1) % edges.size()][0])
      throw InputError("the edges on ", name, " do not join at ", mesh.nodes[edges[e][2]]);
  Polygon<Real> points;
  for (const std::size_t node : nodes_of(edges)) points.push_back(mesh.nodes[node]);
  if (!is_anticlockwise(points)) throw InputError("the edges on ", name, " run clockwise");
}

} // namespace detail

/// Throws InputError, with the place, unless the mesh is fit to solve on.
template <RealNumber Real>
void check_mesh(const Mesh<Real>& mesh) {
  using std::abs;
  detail::require_positive("the outer radius", mesh.radius);
  std::vector<bool> used(mesh.nodes.size());
  for (const Element& element : mesh.elements)
    for (const std::size_t node : element) {
      if (node >= used.size())
        throw InputError("an element names node ", node, " of ", used.size());
      used[node] = true;
    }
  for (std::size_t node = 0; node < used.size(); ++node) {
    const Point<Real>& place = mesh.nodes[node];
    if (!is_finite(place)) throw InputError("node ", node, " is at ", place);
    if (!used[node]) throw InputError("node ", node, " at ", place, " is in no element");
    if (mesh.space == Space::revolved && place.y < 0)
      throw InputError("node ", node, " at ", place, " is below the axis");
  }
  detail::check_boundary(mesh, mesh.body, "the body");
  detail::check_boundary(mesh, mesh.outer, "the outer circle");
  for (const std::size_t node : nodes_of(mesh.outer))
    if (10'000 * abs(norm(mesh.nodes[node]) - mesh.radius) > mesh.radius)
      throw InputError("the outer node ", mesh.nodes[node], " is not at radius ", mesh.radius);
  if (const auto inverted = detail::first_inverted(mesh))
    throw InputError("element ", inverted->first, " is inverted at ", inverted->second);
}

} // namespace farfield::exterior

FARFIELD_END_SETUP
