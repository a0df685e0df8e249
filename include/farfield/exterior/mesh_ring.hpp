#pragma once
/// Meshes the ring between a body and the outer circle.

#include <farfield/exterior/meshing/polar.hpp>
#include <farfield/exterior/meshing/unstructured.hpp>
#include <farfield/geometry/crossing.hpp>

namespace farfield::exterior {

namespace detail {

template <class Real>
void check_body(const Body<Real>& body, const Real& radius) {
  if (!body.curve) throw InputError("the body has no curve");
  for (std::size_t i = 0; i < body.corners.size(); ++i)
    if (const Real& t = body.corners[i]; !(t >= 0 && t < 1) || (i > 0 && t <= body.corners[i - 1]))
      throw InputError("the body's corners must ascend within [0, 1), and ", t, " does not");
  if (body.trailing_edge && (body.corners.empty() || body.corners[0] != 0))
    throw InputError("a trailing edge needs a corner at t = 0");

  std::vector<Real> where = body.corners;
  for (int i = 0; i < curve_samples; ++i) where.push_back(Real(i) / curve_samples);
  std::ranges::sort(where);
  Polygon<Real> points;
  for (std::size_t i = 0; i < where.size(); ++i) {
    const Real& t = where[i];
    const Point<Real> point = body(t);
    if (!is_finite(point)) throw InputError("the body has the point ", point);
    const Real next = i + 1 < where.size() ? where[i + 1] : Real(1);
    const auto outside = [&](const Real& s) { return Real(norm(body(s)) - radius); };
    if ((outside(t) < 0) != (outside(next) < 0))
      throw InputError("the body crosses the outer circle of radius ", radius, " at ",
                       body(find_root(outside, t, next)));
    // The two sides of a cusp lie within rounding of each other, and may overlap harmlessly.
    const bool in_cusp = body.trailing_edge && t > 0 && 100 * std::min<Real>(t, 1 - t) < 1;
    if (!in_cusp && 8 * curve_samples * (next - t) > 1) points.push_back(point);
  }
  if (norm(body(0)) >= radius)
    throw InputError("the body is not inside the outer circle of radius ", radius, ": it reaches ",
                     body(0));
  if (const auto crossing = self_crossing(points))
    throw InputError("the body crosses itself at ", crossing->place);
  if (!is_anticlockwise(points)) throw InputError("the body's curve must run anticlockwise");
}

/// The same body, with t = 0 where it rises through the x axis, about which it must be symmetric.
template <class Real>
Body<Real> starting_on_axis(const Body<Real>& body) {
  using std::abs, std::floor;
  const Polygon<Real> samples = body.sampled();
  const auto [low, high] = bounds(samples);
  const Real tolerance = norm(high - low) / 100'000;
  Real start = 0;
  if (abs(samples[0].y) > tolerance || samples[1].y < samples[0].y)
    for (std::size_t i = 0; i < samples.size(); ++i)
      if (samples[i].y <= 0 && samples[(i + 1) % samples.size()].y > 0)
        start = find_root<Real>([&](const Real& t) { return body(t).y; }, Real(i) / curve_samples,
                                Real(i + 1) / curve_samples);

  Body<Real> turned{[body, start](const Real& t) { return body(t + start); }};
  for (const Real& t : body.corners) turned.corners.push_back(t - start - floor(t - start));
  std::ranges::sort(turned.corners);
  turned.trailing_edge = body.trailing_edge && start == 0;
  for (int i = 0; 2 * i <= curve_samples; ++i) {
    const Real t = Real(i) / curve_samples;
    const Point<Real> above = turned(t);
    if (norm(Point<Real>{above.x, -above.y} - turned(-t)) > 4 * tolerance)
      throw InputError("a body of revolution must be symmetric about the x axis, but the point ",
                       above, " has no mirror image");
  }
  return turned;
}

} // namespace detail

/// A smooth body, or an airfoil, gets a polar mesh through a conformal map. One with corners or
/// deep hollows gets an unstructured mesh, graded towards the corners.
template <RealNumber Real>
[[nodiscard]] Mesh<Real> mesh_ring(const Body<Real>& body, const MeshOptions<Real>& options = {}) {
  detail::require_positive("the outer radius", options.radius);
  if (options.refine < 0 || options.refine > 12)
    throw InputError("the refinement must be from 0 to 12, not ", options.refine);
  if (options.largest_element)
    detail::require_positive("the largest element", *options.largest_element);
  detail::check_body(body, options.radius);

  const bool plane = options.space == Space::plane;
  const Body<Real> shape = plane ? body : detail::starting_on_axis(body);
  std::optional<Mesh<Real>> polar = detail::polar_mesh(shape, options);
  Mesh<Real> mesh =
      polar ? std::move(*polar) : detail::UnstructuredMesher<Real>(shape, options).mesh();
  mesh.space = options.space;
  mesh.radius = options.radius;
  mesh.trailing_edge = plane && body.trailing_edge;
  check_mesh(mesh);
  return mesh;
}

} // namespace farfield::exterior
