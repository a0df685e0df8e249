#pragma once
/// Potential flow of unit density past a body.

#include <farfield/exterior/laplace.hpp>

namespace farfield::exterior {

template <RealNumber Real>
struct FlowOptions {
  /// Of the outer condition.
  int order = default_order;
  /// Of the stream far away.
  Real speed = 1;
  /// From the x axis to the stream, in radians: an airfoil's angle of attack.
  Real angle = 0;
  /// Anticlockwise. If not given, the Kutta condition sets it at a trailing edge, and else it is 0.
  std::optional<Real> circulation{};
  /// The volume that leaves the body in unit time, evenly over its surface.
  Real outflow = 0;
};

/// Round a body of revolution, the fields are those of the half plane that the mesh lies in, which
/// holds the stream's direction.
template <RealNumber Real>
struct Flow {
  /// The stream's included. Its gradient is the velocity.
  Solution<Real> potential;
  /// At the nodes.
  std::vector<Point<Real>> velocity;
  std::vector<Real> pressure_coefficient;
  /// The tensor for translation along x and y; per unit span in the plane.
  std::array<std::array<Real, 2>, 2> added_mass{};
  /// The body's length from a trailing edge, or else along x.
  Real chord = 0;
  /// Per unit span and to the left of the stream, by the theorem of Kutta and Joukowski.
  Real lift = 0;
  Real lift_coefficient = 0;
};

namespace detail {

/// How much faster the flow leaves the trailing edge along the upper side than along the lower.
template <class Real>
Real kutta_defect(const Solution<Real>& potential) {
  const Mesh<Real>& mesh = *potential.mesh;
  const std::size_t edge = mesh.body.front()[0];
  const auto speed = [&](std::size_t node, const Real& jump) {
    return Real((potential.values[edge] + jump - potential.values[node]) /
                norm(mesh.nodes[edge] - mesh.nodes[node]));
  };
  const auto difference = [&](std::size_t nodes_away) {
    return Real(speed(mesh.body.front()[nodes_away], 0) -
                speed(mesh.body.back()[2 - nodes_away], potential.circulation));
  };
  // In a smooth flow the mean speeds differ in proportion to the number of nodes that they span.
  return 2 * difference(1) - difference(2);
}

template <class Real>
Real chord_of(const Mesh<Real>& mesh) {
  const Polygon<Real> body = body_points(mesh);
  const auto [low, high] = bounds(body);
  if (!mesh.trailing_edge) return high.x - low.x;
  Real chord = 0;
  for (const Point<Real>& point : body) chord = std::max(chord, norm(point - body[0]));
  return chord;
}

template <class Real>
void add_multiple(Solution<Real>& sum, const Real& factor, const Solution<Real>& part) {
  for (std::size_t i = 0; i < sum.values.size(); ++i) sum.values[i] += factor * part.values[i];
}

/// Adds a vortex of the given circulation, or of that which meets the Kutta condition.
template <class Real>
void add_vortex(Solution<Real>& potential, const LaplaceSolver<Real>& solver,
                const std::optional<Real>& circulation) {
  Potential<Real> vortex = solver.vortex();
  const Real strength =
      circulation ? *circulation : Real(-kutta_defect(potential) / kutta_defect(vortex));
  add_multiple(potential, strength, vortex);
  potential.circulation = strength;
  potential.turns = std::move(vortex.turns);
}

} // namespace detail

template <RealNumber Real>
[[nodiscard]] Flow<Real> potential_flow(const Mesh<Real>& mesh,
                                        const FlowOptions<Real>& options = {}) {
  detail::require_positive("the speed", options.speed);
  detail::require_finite("the angle", options.angle);
  detail::require_finite("the outflow", options.outflow);
  detail::require_finite("the circulation", options.circulation.value_or(Real(0)));
  const bool plane = mesh.space == Space::plane;
  if (!plane && options.circulation && *options.circulation != 0)
    throw InputError("a body of revolution cannot have the circulation ", *options.circulation);

  // The potentials of the body moving at unit speed along x and y. Across the axis of a body of
  // revolution that is the first azimuthal mode, whose squared cosine averages to a half.
  const auto normal_x = [](const Point<Real>&, const Point<Real>& normal) { return normal.x; };
  const auto normal_y = [](const Point<Real>&, const Point<Real>& normal) { return normal.y; };
  std::array<Potential<Real>, 2> moving;
  if (!plane)
    moving[1] = LaplaceSolver<Real>(mesh, {.order = options.order, .mode = 1}).solve(normal_y);
  const LaplaceSolver<Real> solver(mesh, {.order = options.order});
  moving[0] = solver.solve(normal_x);
  if (plane) moving[1] = solver.solve(normal_y);

  Flow<Real> flow;
  Real surface = 0;
  detail::for_each_edge_point(mesh, mesh.body, [&](const Edge& edge, const auto& at) {
    surface += at.measure;
    const std::array<Real, 2> normal{at.normal.x, at.normal.y};
    for (std::size_t a = 0; a < 2; ++a)
      for (std::size_t b = 0; b < 2; ++b)
        for (std::size_t i = 0; i < 3 && (plane || a == b); ++i)
          flow.added_mass[a][b] -= at.measure * normal[a] * at.value[i] * moving[b].values[edge[i]];
  });
  if (!plane) flow.added_mass[1][1] /= 2;

  Solution<Real>& potential = flow.potential;
  potential.mesh = moving[0].mesh;
  const Point<Real> stream = options.speed * geometry::direction<Real>(options.angle);
  for (std::size_t i = 0; i < mesh.nodes.size(); ++i)
    potential.values.push_back(
        dot(stream, mesh.nodes[i] - Point<Real>{moving[0].values[i], moving[1].values[i]}));
  if (options.outflow != 0)
    detail::add_multiple<Real>(potential, options.outflow / surface,
                               solver.solve([](const Point<Real>&) { return Real(1); }));
  if (options.circulation ? *options.circulation != 0 : mesh.trailing_edge)
    detail::add_vortex(potential, solver, options.circulation);

  flow.velocity = potential.gradients();
  for (const Point<Real>& v : flow.velocity)
    flow.pressure_coefficient.push_back(1 - dot(v / options.speed, v / options.speed));
  flow.chord = detail::chord_of(mesh);
  flow.lift = 0 - options.speed * potential.circulation; // 0 - 0 is not a negative zero
  flow.lift_coefficient = 2 * flow.lift / (options.speed * options.speed * flow.chord);
  return flow;
}

/// The integrals of the pressure over a plane body, per unit span and dynamic pressure.
template <RealNumber Real>
struct PressureLoad {
  Point<Real> force;
  /// Anticlockwise.
  Real moment = 0;
};

template <RealNumber Real>
[[nodiscard]] PressureLoad<Real> pressure_load(const Flow<Real>& flow,
                                               const Point<Real>& pivot = {}) {
  const Mesh<Real>& mesh = *flow.potential.mesh;
  if (mesh.space != Space::plane) throw InputError("the pressure load needs a plane flow");
  PressureLoad<Real> load;
  detail::for_each_edge_point(mesh, mesh.body, [&](const Edge& edge, const auto& at) {
    for (std::size_t i = 0; i < 3; ++i) {
      const Real push = at.measure * at.value[i] * flow.pressure_coefficient[edge[i]];
      load.force -= push * at.normal;
      load.moment -= push * cross(at.place - pivot, at.normal);
    }
  });
  return load;
}

} // namespace farfield::exterior
