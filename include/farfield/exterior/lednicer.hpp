#pragma once
/// The rows of an airfoil file in Lednicer's format, put in order round the body.

#include <farfield/exterior/numbers.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::exterior {

/// In Lednicer's format the first row counts the points of the upper and the lower surface, and
/// each surface then runs from the nose to the tail. Rows in any other format, such as Selig's, are
/// already in order and come back unchanged.
template <RealNumber Real>
[[nodiscard]] Polygon<Real> unfold_lednicer(const Polygon<Real>& rows) {
  using std::floor;
  const auto is_count = [](const Real& value) { return value >= 2 && value == floor(value); };
  if (rows.size() < 5 || !is_count(rows[0].x) || !is_count(rows[0].y)) return rows;
  const auto& [upper, lower] = rows[0];
  Polygon<Real> points(rows.begin() + 1, rows.end());
  // A polygon may start at whole numbers too, but then they are no outlier, and it does not come
  // back to its second point halfway.
  const auto [low, high] = bounds(points);
  const bool outlier = norm(rows[0] - (low + high) / Real(2)) > 4 * norm(high - low);
  if (upper + lower != Real(points.size())) {
    if (!outlier) return rows;
    throw InputError("the first row promises ", upper, " and ", lower, " points, but ",
                     points.size(), " follow");
  }
  const auto second = points.begin() + static_cast<std::ptrdiff_t>(upper);
  if (!outlier && 20 * norm(points.front() - *second) > norm(high - low)) return rows;
  std::reverse(points.begin(), second);
  return points;
}

} // namespace farfield::exterior

FARFIELD_END_SETUP
