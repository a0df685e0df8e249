#pragma once
/// A small constrained Delaunay triangulation, for coarse meshes of a few thousand triangles.

#include <farfield/exterior/numbers.hpp>

#include <array>
#include <map>
#include <optional>
#include <set>

namespace farfield::exterior::detail {

/// A directed edge between two vertices.
using Link = std::pair<std::size_t, std::size_t>;

/// Whether the point lies in the circle that has the segment ab as a diameter.
template <class Real>
bool encroaches(const Point<Real>& point, const Point<Real>& a, const Point<Real>& b) {
  return dot(a - point, b - point) < 0;
}

template <class Real>
class Triangulation {
public:
  using Triangle = std::array<std::size_t, 3>;

  /// Fills the region on the left of the links in `front` by gift wrapping.
  Triangulation(std::vector<Point<Real>> points, std::set<Link> front)
      : points_(std::move(points)) {
    while (!front.empty()) {
      const auto [a, b] = *front.begin();
      const std::size_t c = best_apex(a, b, front);
      add({a, b, c});
      for (const Link& side : {Link{a, b}, Link{b, c}, Link{c, a}})
        if (front.erase(side) == 0) front.emplace(side.second, side.first);
    }
  }

  /// Ruppert's refinement with the boundary held fixed: inserts the circumcentres of triangles that
  /// have an angle under 24 degrees or are larger than `largest`.
  void refine(const Real& largest) {
    for (bool changed = true; changed;) {
      changed = false;
      for (const auto& [a, b, c] : triangles()) {
        if (apex({a, b}) != c) continue; // gone since the list was made
        const Point<Real> centre = circumcentre({a, b, c});
        const Real radius = norm(centre - points_[a]);
        const Real shortest = std::min({length(a, b), length(b, c), length(c, a)});
        if ((4 * radius > 5 * shortest || 3 * radius > 2 * largest) && insert(centre, {a, b, c}))
          changed = true;
      }
    }
  }

  [[nodiscard]] const std::vector<Point<Real>>& points() const { return points_; }

  /// Each is anticlockwise.
  [[nodiscard]] std::vector<Triangle> triangles() const {
    std::vector<Triangle> result;
    for (const auto& [link, c] : apex_)
      if (link.first < link.second && link.first < c)
        result.push_back({link.first, link.second, c});
    return result;
  }

private:
  [[nodiscard]] Real length(std::size_t a, std::size_t b) const {
    return norm(points_[b] - points_[a]);
  }

  /// Whether the point is left of the link by more than rounding.
  [[nodiscard]] bool is_left(const Link& link, const Point<Real>& point) const {
    const Point<Real> along = points_[link.second] - points_[link.first];
    const Point<Real> offset = point - points_[link.first];
    return 10'000 * cross(along, offset) > norm(along) * norm(offset);
  }

  [[nodiscard]] bool straddles(const Link& line, const Link& other) const {
    const Point<Real>& from = points_[line.first];
    const Point<Real> along = points_[line.second] - from;
    const Link back{line.second, line.first};
    const Point<Real>& p = points_[other.first];
    const Point<Real>& q = points_[other.second];
    return (is_left(line, p) || is_left(back, p) || is_left(line, q) || is_left(back, q)) &&
           cross(along, p - from) * cross(along, q - from) <= 0;
  }

  [[nodiscard]] bool is_blocked(const Link& link, const std::set<Link>& front) const {
    return std::ranges::any_of(front, [&](const Link& other) {
      const bool joined = other.first == link.first || other.first == link.second ||
                          other.second == link.first || other.second == link.second;
      return !joined && straddles(link, other) && straddles(other, link);
    });
  }

  /// The visible vertex of the front at which the link subtends the largest angle.
  [[nodiscard]] std::size_t best_apex(std::size_t a, std::size_t b,
                                      const std::set<Link>& front) const {
    std::vector<std::pair<Real, std::size_t>> by_cotangent;
    for (const Link& link : front) {
      const Point<Real>& p = points_[link.first];
      if (link.first == a || link.first == b || !is_left({a, b}, p)) continue;
      by_cotangent.emplace_back(
          dot(points_[a] - p, points_[b] - p) / cross(points_[a] - p, points_[b] - p), link.first);
    }
    std::ranges::sort(by_cotangent);
    for (const auto& [cotangent, c] : by_cotangent)
      if (!apex({b, c}) && !apex({c, a}) && !is_blocked({b, c}, front) &&
          !is_blocked({c, a}, front))
        return c;
    throw InputError("the body is too thin or too tightly folded to mesh near ", points_[a]);
  }

  [[nodiscard]] std::optional<std::size_t> apex(const Link& link) const {
    const auto found = apex_.find(link);
    return found == apex_.end() ? std::nullopt : std::optional(found->second);
  }

  void add(const Triangle& t) {
    for (std::size_t i = 0; i < 3; ++i) apex_[{t[i], t[(i + 1) % 3]}] = t[(i + 2) % 3];
  }

  [[nodiscard]] Point<Real> circumcentre(const Triangle& t) const {
    const Point<Real> u = points_[t[1]] - points_[t[0]];
    const Point<Real> v = points_[t[2]] - points_[t[0]];
    return points_[t[0]] + perpendicular(dot(v, v) * u - dot(u, u) * v) / Real(2 * cross(u, v));
  }

  /// Bowyer and Watson's insertion, from a triangle whose circumcircle holds the point. Declines a
  /// point that is outside the region or would make a flat triangle on its boundary.
  bool insert(const Point<Real>& point, const Triangle& seed) {
    std::vector<Link> open{{seed[0], seed[1]}, {seed[1], seed[2]}, {seed[2], seed[0]}};
    std::set<Link> cavity(open.begin(), open.end());
    std::vector<Link> rim;
    while (!open.empty()) {
      const auto [a, b] = open.back();
      open.pop_back();
      if (cavity.contains({b, a})) return false; // the cavity has surrounded a vertex
      const std::optional<std::size_t> c = apex({b, a});
      if (c) {
        const Point<Real> centre = circumcentre({b, a, *c});
        if (norm(point - centre) < norm(points_[a] - centre)) {
          cavity.insert({{b, a}, {a, *c}, {*c, b}});
          open.insert(open.end(), {{a, *c}, {*c, b}});
          continue;
        }
      }
      if (!is_left({a, b}, point) || (!c && encroaches(point, points_[a], points_[b])))
        return false;
      rim.emplace_back(a, b);
    }
    for (const Link& link : cavity) apex_.erase(link);
    points_.push_back(point);
    for (const auto& [a, b] : rim) add({a, b, points_.size() - 1});
    return true;
  }

  std::vector<Point<Real>> points_;
  std::map<Link, std::size_t> apex_; // the third vertex of the triangle on the left of each link
};

} // namespace farfield::exterior::detail
