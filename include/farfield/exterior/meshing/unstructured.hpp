#pragma once
/// A mesh round any body: coarse triangles, each cut into three blocks of quadrilaterals.
///
/// The triangles shrink geometrically towards corners. Those on a boundary bend to follow it, so
/// every boundary node is on the true curve at every level.

#include <farfield/exterior/meshing/segments.hpp>

namespace farfield::exterior::detail {

template <class Real>
class UnstructuredMesher {
public:
  UnstructuredMesher(const Body<Real>& body, const MeshOptions<Real>& options)
      : segments_(body, options), side_(std::size_t{2} << options.refine) {
    const std::vector<Segment<Real>>& list = segments_.list();
    const bool half = options.space == Space::revolved;
    const auto on_body =
        static_cast<std::size_t>(std::ranges::count(list, Part::body, &Segment<Real>::part));
    std::set<Link> front;
    for (std::size_t i = 0; i < list.size(); ++i) {
      const std::size_t next = half ? (i + 1) % list.size()
                               : i < on_body
                                   ? (i + 1) % on_body
                                   : on_body + (i + 1 - on_body) % (list.size() - on_body);
      vertices_.push_back(list[i].start);
      front.emplace(i, next);
      boundary_[{i, next}] = &list[i];
    }
    const Real across = options.radius / segments_.largest();
    check_size<Real>(9 * across * across, options);
    Triangulation<Real> triangulation(vertices_, front);
    triangulation.refine(segments_.largest());
    vertices_ = triangulation.points();
    const auto triangles = triangulation.triangles();
    check_size(Real(3 * triangles.size()), options);

    for (const auto& [a, b, c] : triangles)
      for (const Triangle& turned : {Triangle{a, b, c}, Triangle{b, c, a}, Triangle{c, a, b}})
        add_block(mesh_.elements, side_, side_,
                  [&](std::size_t i, std::size_t j) { return node(turned, i, j); });
    std::vector<std::size_t> inner = nodes_along(Part::body);
    std::ranges::reverse(inner);
    mesh_.body = edges_through(inner);
    mesh_.outer = edges_through(nodes_along(Part::outer));
    if (!half) return;
    for (const std::size_t on_axis : nodes_along(Part::axis)) mesh_.nodes[on_axis].y = 0;
  }

  [[nodiscard]] Mesh<Real> mesh() && { return std::move(mesh_); }

private:
  using Triangle = typename Triangulation<Real>::Triangle;

  /// Whole-number barycentric coordinates as (vertex, weight): the same from either side of an
  /// edge.
  using Key = std::array<std::pair<std::size_t, std::size_t>, 3>;

  /// The node (i, j) of the block in the triangle's first corner, which reaches to the middles of
  /// two sides and to the centroid.
  std::size_t node(const Triangle& t, std::size_t i, std::size_t j) {
    const std::size_t second = i * (3 * side_ - j);
    const std::size_t third = j * (3 * side_ - i);
    const Key weights{{{t[0], total() - second - third}, {t[1], second}, {t[2], third}}};
    Key key = weights;
    for (auto& [vertex, weight] : key)
      if (weight == 0) vertex = 0;
    std::ranges::sort(key);
    const auto [entry, is_new] = numbers_.try_emplace(key, mesh_.nodes.size());
    if (is_new) mesh_.nodes.push_back(place(weights));
    return entry->second;
  }

  [[nodiscard]] std::size_t total() const { return 6 * side_ * side_; }

  /// The straight triangle plus the bulge of each curved side, blended as by Szabo and Babuska.
  [[nodiscard]] Point<Real> place(const Key& weights) const {
    Point<Real> result{};
    for (std::size_t k = 0; k < 3; ++k) {
      const auto [a, weight_a] = weights[k];
      const auto [b, weight_b] = weights[(k + 1) % 3];
      const Real u = Real(weight_a) / Real(total());
      const Real v = Real(weight_b) / Real(total());
      result += u * vertices_[a];
      const auto curved = boundary_.find({a, b});
      if (curved == boundary_.end() || weight_a == 0 || weight_b == 0) continue;
      const Real s = (1 + v - u) / 2;
      const Point<Real> chord = vertices_[a] + s * (vertices_[b] - vertices_[a]);
      result += Real(u * v / (s * (1 - s))) * (curved->second->at(s) - chord);
    }
    return result;
  }

  /// The nodes on one part of the boundary, in the direction of its segments.
  std::vector<std::size_t> nodes_along(Part part) {
    std::vector<std::size_t> nodes;
    for (const auto& [link, segment] : boundary_) {
      if (segment->part != part) continue;
      const auto [a, b] = link;
      for (std::size_t i = 0; i <= 2 * side_; ++i) {
        const std::size_t next =
            i <= side_ ? node({a, b, 0}, i, 0) : node({b, a, 0}, 2 * side_ - i, 0);
        if (nodes.empty() || nodes.back() != next) nodes.push_back(next);
      }
    }
    return nodes;
  }

  Segments<Real> segments_;
  std::size_t side_; // half-elements along the side of a block
  std::vector<Point<Real>> vertices_;
  std::map<Link, const Segment<Real>*> boundary_;
  std::map<Key, std::size_t> numbers_;
  Mesh<Real> mesh_;
};

} // namespace farfield::exterior::detail
