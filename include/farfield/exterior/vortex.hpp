#pragma once
/// A function that gains 1 on going round the body, with which a circulation is imposed.

#include <farfield/exterior/assembly.hpp>

namespace farfield::exterior::detail {

/// A point well inside the polygon: the best of the middles of some of its chords.
template <class Real>
Point<Real> point_inside(const Polygon<Real>& polygon) {
  const std::size_t stride = std::max<std::size_t>(polygon.size() / 24, 1);
  Point<Real> best{};
  Real depth = 0;
  for (std::size_t i = 0; i < polygon.size(); i += stride)
    for (std::size_t j = 0; j < i; j += stride) {
      const Point<Real> middle = (polygon[i] + polygon[j]) / Real(2);
      if (!contains(polygon, middle)) continue;
      if (const Real distance = distance_to_edges(polygon, middle); distance > depth) {
        best = middle;
        depth = distance;
      }
    }
  if (depth == 0) throw InputError("the body at ", polygon[0], " is too thin for a circulation");
  return best;
}

/// Each node's angle about a point in the body, in turns. On the outer circle it is the angle about
/// the origin instead, so that the rest of the potential there only decays. It rises without a jump
/// along the body from the first node.
template <class Real>
std::vector<Real> turns_round_body(const Mesh<Real>& mesh) {
  const Polygon<Real> body = body_points(mesh);
  const Point<Real> inside = point_inside(body);
  const Real cut = argument(body[0] - inside);
  std::vector<Real> angles;
  angles.reserve(mesh.nodes.size());
  for (const Point<Real>& node : mesh.nodes)
    angles.push_back(unwrapped<Real>(argument(node - inside), cut + pi<Real>()));
  for (const std::size_t node : nodes_of(mesh.outer))
    angles[node] = unwrapped(argument(mesh.nodes[node]), angles[node]);
  Real previous = cut;
  for (const std::size_t node : nodes_of(mesh.body))
    previous = angles[node] = unwrapped(angles[node], previous);
  for (Real& angle : angles) angle /= full_turn<Real>();
  return angles;
}

/// The load that makes `turns` plus the solution harmonic, with no flow through the body.
template <class Real>
std::vector<Real> vortex_load(const Mesh<Real>& mesh, const std::vector<Real>& turns) {
  using std::round;
  std::vector<Real> load(turns.size());
  // An element's rows sum to zero, so only differences enter, and those can be taken across the
  // cut.
  assemble_elements(mesh, {}, [&](std::size_t i, std::size_t j, const Real& stiffness) {
    const Real rise = turns[j] - turns[i] - round(turns[j] - turns[i]);
    load[i] -= stiffness * rise;
    load[j] += stiffness * rise;
  });
  return load;
}

} // namespace farfield::exterior::detail
