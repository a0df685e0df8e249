#pragma once
/// Outlines from files: Selig's and Lednicer's airfoil formats, or any table of x and y.

#include <farfield/exterior/numbers.hpp>
#include <farfield/io/table.hpp>

namespace farfield::exterior {

/// The points in order round the body. In Lednicer's format the first row counts the points of the
/// upper and the lower surface, and each surface then runs from the nose to the tail.
inline Polygon<double> read_outline(const std::filesystem::path& path) {
  const io::Table table = io::read_table(path, {"x", "y"});
  Polygon<double> points;
  for (const auto& [x, y] : table.points<2>()) points.push_back({x, y});
  if (points.size() < 5) return points;

  const auto [upper, lower] = points.front();
  const auto is_count = [](double value) { return value >= 2 && value == std::floor(value); };
  if (!is_count(upper) || !is_count(lower)) return points;
  Polygon<double> rest(points.begin() + 1, points.end());
  const auto [low, high] = bounds(rest);
  // A polygon may start at whole numbers too, but it neither starts afresh nor has that far
  // outlier.
  const bool far_off = norm(points.front() - high) > 2 * norm(high - low);
  if (upper + lower != static_cast<double>(rest.size())) {
    if (!far_off) return points;
    throw InputError(table.where(0), ": the counts promise ", upper, " and ", lower,
                     " points, but ", rest.size(), " follow");
  }
  const auto second = rest.begin() + static_cast<Index>(upper);
  if (!far_off && 20 * norm(rest.front() - *second) > norm(high - low)) return points;
  std::reverse(rest.begin(), second);
  return rest;
}

} // namespace farfield::exterior
