#pragma once
/// Closed polygons: area, orientation, and where a point lies.

#include <farfield/geometry/point.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

namespace farfield::geometry {

/// Vertices in order. Edge i joins vertex i to the next, and the last edge returns to vertex 0.
template <class Real>
using Polygon = std::vector<Point<Real>>;

/// Positive if the vertices run anticlockwise.
template <class Real>
[[nodiscard]] Real signed_area(const Polygon<Real>& polygon) {
  // Triangles fan out from a vertex, not the origin, so a distant polygon loses no digits.
  Real twice = 0;
  for (std::size_t i = 2; i < polygon.size(); ++i)
    twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
  return twice / 2;
}

template <class Real>
[[nodiscard]] bool is_anticlockwise(const Polygon<Real>& polygon) {
  return signed_area(polygon) > 0;
}

/// The centre of area. The area must not be zero.
template <class Real>
[[nodiscard]] Point<Real> centroid(const Polygon<Real>& polygon) {
  Point<Real> moment{};
  for (std::size_t i = 2; i < polygon.size(); ++i) {
    const Point<Real> a = polygon[i - 1] - polygon[0];
    const Point<Real> b = polygon[i] - polygon[0];
    moment += cross(a, b) * (a + b);
  }
  return polygon[0] + moment / Real(6 * signed_area(polygon));
}

/// The lower left and upper right corners of the smallest upright rectangle round the vertices.
template <class Real>
[[nodiscard]] std::pair<Point<Real>, Point<Real>> bounds(const Polygon<Real>& polygon) {
  Point<Real> low = polygon.at(0);
  Point<Real> high = low;
  for (const Point<Real>& p : polygon) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }
  return {low, high};
}

/// Whether the point is inside, in either orientation. On an edge the answer may go either way.
template <class Real>
[[nodiscard]] bool contains(const Polygon<Real>& polygon, const Point<Real>& point) {
  bool inside = false;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Point<Real> a = polygon[i] - point;
    const Point<Real> b = polygon[(i + 1) % polygon.size()] - point;
    if ((a.y > 0) != (b.y > 0) && (cross(a, b) > 0) == (b.y > 0)) inside = !inside;
  }
  return inside;
}

/// The distance from the point to the nearest edge.
template <class Real>
[[nodiscard]] Real distance_to_edges(const Polygon<Real>& polygon, const Point<Real>& point) {
  Real nearest = std::numeric_limits<Real>::max();
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Point<Real> edge = polygon[(i + 1) % polygon.size()] - polygon[i];
    const Point<Real> offset = point - polygon[i];
    const Real length2 = dot(edge, edge);
    const Real along = length2 > 0 ? std::clamp<Real>(dot(offset, edge) / length2, 0, 1) : Real(0);
    nearest = std::min(nearest, norm(offset - along * edge));
  }
  return nearest;
}

} // namespace farfield::geometry
