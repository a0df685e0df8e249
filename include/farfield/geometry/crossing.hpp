#pragma once
/// Where closed polygons cross or touch themselves and each other.

#include <farfield/geometry/polygon.hpp>

#include <optional>
#include <tuple>

namespace farfield::geometry {

/// A point common to two edges, with their numbers.
template <class Real>
struct Crossing {
  Point<Real> place;
  std::size_t first_edge = 0;
  std::size_t second_edge = 0;
};

namespace detail {

template <class Real>
struct Edge {
  Point<Real> left;
  Point<Real> right;
  std::size_t number;
};

template <class Real>
void append_edges(std::vector<Edge<Real>>& edges, const Polygon<Real>& polygon) {
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Point<Real>& a = polygon[i];
    const Point<Real>& b = polygon[(i + 1) % polygon.size()];
    const bool forward = a.x < b.x || (a.x == b.x && a.y < b.y);
    edges.push_back({forward ? a : b, forward ? b : a, edges.size()});
  }
}

/// Twice the area of the triangle, or 0 where rounding leaves its sign in doubt. Without that, a
/// fused multiply-add would give a sign to three points of which two coincide.
template <class Real>
Real side_of(const Edge<Real>& edge, const Point<Real>& point) {
  using std::abs;
  const Point<Real> a = edge.right - edge.left;
  const Point<Real> b = point - edge.left;
  const Real area = cross(a, b);
  const Real doubt = 4 * std::numeric_limits<Real>::epsilon() * (abs(a.x * b.y) + abs(a.y * b.x));
  return abs(area) > doubt ? area : Real(0);
}

template <class Real>
bool lies_on(const Edge<Real>& edge, const Point<Real>& point) {
  if (edge.left == edge.right) return point == edge.left;
  return side_of(edge, point) == 0 && dot(point - edge.left, point - edge.right) <= 0;
}

template <class Real>
std::optional<Point<Real>> common_point(const Edge<Real>& a, const Edge<Real>& b) {
  if (std::max(a.left.y, a.right.y) < std::min(b.left.y, b.right.y) ||
      std::max(b.left.y, b.right.y) < std::min(a.left.y, a.right.y))
    return std::nullopt;
  const auto opposite = [](const Real& p, const Real& q) {
    return (p < 0 && q > 0) || (p > 0 && q < 0);
  };
  const Real from = side_of(a, b.left);
  const Real to = side_of(a, b.right);
  if (opposite(from, to) && opposite(side_of(b, a.left), side_of(b, a.right)))
    return b.left + Real(from / (from - to)) * (b.right - b.left);
  for (const Point<Real>& end : {b.left, b.right})
    if (lies_on(a, end)) return end;
  for (const Point<Real>& end : {a.left, a.right})
    if (lies_on(b, end)) return end;
  return std::nullopt;
}

/// Sweeps from left to right, so only edges that overlap in x are compared: near n log n for the
/// outline of a body. `counts(i, j)`, i < j, says whether that pair of edges may not meet.
template <class Real, class Counts>
std::optional<Crossing<Real>> first_crossing(std::vector<Edge<Real>> edges, Counts counts) {
  std::sort(edges.begin(), edges.end(), [](const auto& a, const auto& b) {
    return std::tie(a.left.x, a.number) < std::tie(b.left.x, b.number);
  });
  for (auto a = edges.begin(); a != edges.end(); ++a)
    for (auto b = a + 1; b != edges.end() && b->left.x <= a->right.x; ++b) {
      const auto [i, j] = std::minmax(a->number, b->number);
      if (!counts(i, j)) continue;
      if (const auto place = common_point(*a, *b)) return Crossing<Real>{*place, i, j};
    }
  return std::nullopt;
}

} // namespace detail

/// A place where two edges that are not neighbours cross or touch. A repeated vertex is such a
/// place, so do not repeat the first vertex at the end. The vertices must be finite.
template <class Real>
[[nodiscard]] std::optional<Crossing<Real>> self_crossing(const Polygon<Real>& polygon) {
  std::vector<detail::Edge<Real>> edges;
  detail::append_edges(edges, polygon);
  return detail::first_crossing(std::move(edges), [&](std::size_t i, std::size_t j) {
    return j - i != 1 && j - i != polygon.size() - 1;
  });
}

/// A place where an edge of `first` crosses or touches one of `second`.
template <class Real>
[[nodiscard]] std::optional<Crossing<Real>> mutual_crossing(const Polygon<Real>& first,
                                                            const Polygon<Real>& second) {
  std::vector<detail::Edge<Real>> edges;
  detail::append_edges(edges, first);
  detail::append_edges(edges, second);
  auto found = detail::first_crossing(std::move(edges), [&](std::size_t i, std::size_t j) {
    return i < first.size() && j >= first.size();
  });
  if (found) found->second_edge -= first.size();
  return found;
}

} // namespace farfield::geometry
