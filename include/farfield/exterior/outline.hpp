#pragma once
/// A body through given points, with its corners and trailing edge found.

#include <farfield/exterior/body.hpp>
#include <farfield/geometry/crossing.hpp>
#include <farfield/geometry/spline.hpp>

#include <optional>

FARFIELD_BEGIN_SETUP

namespace farfield::exterior {

template <RealNumber Real>
struct OutlineOptions {
  /// If given, exactly the points where the outline turns by more than this (radians) are corners.
  std::optional<Real> corner_angle{};
  /// Whether an airfoil's blunt trailing edge is closed to a point. If not, it has no lift.
  bool close_trailing_edge = true;
};

template <RealNumber Real>
struct Outline {
  Body<Real> body;
  /// The width of the blunt trailing edge that was closed, or 0.
  Real closed_gap = 0;
};

namespace detail {

/// The angle through which a polygon turns at each vertex, positive to the left.
template <class Real>
std::vector<Real> turns(const Polygon<Real>& points) {
  const std::size_t n = points.size();
  std::vector<Real> result;
  for (std::size_t i = 0; i < n; ++i) {
    const Real turn =
        angle_between(points[i] - points[(i + n - 1) % n], points[(i + 1) % n] - points[i]);
    result.push_back(turn);
  }
  return result;
}

/// Distinct points, anticlockwise from the rightmost.
template <class Real>
Polygon<Real> tidied(Polygon<Real> points) {
  for (const Point<Real>& point : points)
    if (!is_finite(point)) throw InputError("the outline has the point ", point);
  if (!points.empty()) {
    // A last point computed as cos(2 pi), perhaps in single precision, means the first.
    const auto [low, high] = bounds(points);
    const Real blur = norm(high - low) / 2'000'000;
    const auto same = [&](const auto& a, const auto& b) { return norm(a - b) <= blur; };
    points.erase(std::unique(points.begin(), points.end(), same), points.end());
    if (same(points.front(), points.back())) points.pop_back();
  }
  if (points.size() < 3)
    throw InputError("an outline needs at least 3 distinct points, not ", points.size());
  if (!is_anticlockwise(points)) std::reverse(points.begin(), points.end());
  const auto by_place = [](const auto& a, const auto& b) {
    return a.x < b.x || (a.x == b.x && a.y < b.y);
  };
  std::rotate(points.begin(), std::max_element(points.begin(), points.end(), by_place),
              points.end());
  // Tables of few digits give both sides of a cusp the same points.
  while (points.size() > 8 && points[1] == points.back()) {
    points.erase(points.begin() + 1);
    points.pop_back();
  }
  if (const auto crossing = self_crossing(points))
    throw InputError("the outline crosses itself at ", crossing->place);
  if (!is_anticlockwise(points)) throw InputError("the outline encloses no area");
  return points;
}

/// Whether the outline is slender and starts in a wedge, with at most one other wedge.
template <class Real>
bool is_airfoil(const Polygon<Real>& points) {
  const std::vector<Real> turn = turns(points);
  const auto sharp = [](const Real& angle) { return angle > degrees<Real>(125); };
  const auto [low, high] = bounds(points);
  return sharp(turn[0]) && std::ranges::count_if(turn, sharp) <= 2 &&
         3 * (high.y - low.y) < 2 * (high.x - low.x);
}

/// Corners are all the vertices of a coarse polygon; otherwise those that are very sharp, or turn
/// far more than their neighbours. The nose of a coarsely tabulated airfoil does that too, so the
/// contrast must be greater there.
template <class Real>
std::vector<bool> find_corners(const Polygon<Real>& points, const std::optional<Real>& angle) {
  using std::abs;
  std::vector<Real> turn = turns(points);
  for (Real& value : turn) value = abs(value);
  const std::size_t n = points.size();
  const auto large = [](const Real& value) { return value > degrees<Real>(35); };
  const bool coarse = n < 8 || 2 * std::ranges::count_if(turn, large) > std::ssize(turn);
  const auto [low, high] = bounds(points);
  const bool airfoil = is_airfoil(points);
  std::vector<bool> corner(n);
  for (std::size_t i = 0; i < n; ++i) {
    const auto [less, more] = std::minmax(turn[(i + 1) % n], turn[(i + n - 1) % n]);
    const int contrast = airfoil && 20 * (points[i].x - low.x) < high.x - low.x ? 30 : 6;
    const bool kink = (turn[i] > degrees<Real>(10) && turn[i] > contrast * more) ||
                      (turn[i] > degrees<Real>(40) && turn[i] > contrast * less);
    corner[i] = angle ? turn[i] > *angle : coarse || kink || turn[i] > degrees<Real>(125);
  }
  return corner;
}

/// If the outline is an airfoil with a base under 4% of its length, draws the two surfaces together
/// and returns the base's width. The shift dies as the fourth power of the distance from the nose,
/// which is how NACA four-digit sections are closed.
template <class Real>
Real close_blunt_edge(Polygon<Real>& points) {
  const std::size_t n = points.size();
  const std::vector<Real> turn = turns(points);
  const auto [low, high] = bounds(points);
  std::vector<std::size_t> ends;
  for (std::size_t i = 0; i < n; ++i)
    if (turn[i] > degrees<Real>(45) && 25 * norm(points[i] - points[0]) < high.x - low.x)
      ends.push_back(i);
  if (n < 8 || ends.size() != 2) return 0;
  if (2 * (ends[1] - ends[0]) < n) std::swap(ends[0], ends[1]);
  const auto [upper, lower] = std::pair(ends[0], ends[1]);
  if (turn[upper] + turn[lower] < degrees<Real>(125)) return 0;

  Polygon<Real> closed;
  for (std::size_t i = upper; i != lower; i = (i + 1) % n) closed.push_back(points[i]);
  const Point<Real> tail = (points[upper] + points[lower]) / Real(2);
  const auto nose_at = std::ranges::max_element(
      closed, [&](const auto& a, const auto& b) { return norm(a - tail) < norm(b - tail); });
  const Point<Real> nose = *nose_at;
  for (auto point = closed.begin(); point != closed.end(); ++point) {
    const Point<Real>& end = points[point < nose_at ? upper : lower];
    const Real x = dot(*point - nose, tail - nose) / dot(end - nose, tail - nose);
    *point += Real(x * x * x * x) * (tail - end);
  }
  const bool other_corners = std::ranges::count(find_corners<Real>(closed, {}), true) > 1;
  if (other_corners || !is_airfoil(closed) || self_crossing(closed)) return 0; // a plate, say
  const Real gap = norm(points[upper] - points[lower]);
  points = std::move(closed);
  return gap;
}

} // namespace detail

/// The spline through the points, which may run either way round and need not repeat the first.
/// A wedge under 55 degrees at the right-hand end of a slender body is a trailing edge.
template <RealNumber Real>
[[nodiscard]] Outline<Real> outline(const Polygon<Real>& given,
                                    const OutlineOptions<Real>& options = {}) {
  if (options.corner_angle && !(*options.corner_angle >= 0))
    throw InputError("the corner angle must not be negative, not ", *options.corner_angle);
  Polygon<Real> points = detail::tidied(given);
  const Real gap = options.close_trailing_edge ? detail::close_blunt_edge(points) : Real(0);
  const std::vector<bool> corner = detail::find_corners(points, options.corner_angle);
  const geometry::Spline<Real> spline(points, corner);

  Body<Real> body{spline};
  for (std::size_t i = 0; i < points.size(); ++i)
    if (corner[i]) body.corners.push_back(spline.knots()[i]);
  body.trailing_edge = corner[0] && detail::is_airfoil(points);
  return {std::move(body), gap};
}

} // namespace farfield::exterior

FARFIELD_END_SETUP
