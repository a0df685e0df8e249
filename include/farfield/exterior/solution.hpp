#pragma once
/// A finite-element function on the ring: its values and gradient, at the nodes or anywhere.

#include <farfield/exterior/element.hpp>

#include <memory>
#include <optional>

namespace farfield::exterior {

/// `Scalar` is `Real`, or complex for a wave.
template <RealNumber Real, class Scalar = Real>
struct Solution {
  struct Sample {
    Scalar value{};
    Point<Scalar> gradient{};
  };

  std::shared_ptr<const Mesh<Real>> mesh;
  /// At the mesh's nodes.
  std::vector<Scalar> values;
  /// What the function gains on going once anticlockwise round the body. If it is not zero,
  /// `values` jump by it across a cut that starts at the body's first node.
  Scalar circulation{};
  /// With a circulation, each node's angle round the body, in turns from the cut.
  std::vector<Real> turns{};

  /// The values at one element's nodes, without a jump between them.
  [[nodiscard]] std::array<Scalar, 8> on(const Element& element) const {
    using std::round;
    std::array<Scalar, 8> local;
    for (std::size_t i = 0; i < 8; ++i) {
      local[i] = values[element[i]];
      if (!turns.empty())
        local[i] += circulation * Real(round(turns[element[0]] - turns[element[i]]));
    }
    return local;
  }

  /// The gradient at each node: the mean over the elements that meet there.
  [[nodiscard]] std::vector<Point<Scalar>> gradients() const {
    std::vector<detail::Shape<Real>> at_node;
    std::vector<detail::Shape<Real>> near_node;
    for (const auto& [a, b] : detail::reference_nodes) {
      const Point<Real> place{Real(a), Real(b)};
      at_node.emplace_back(place);
      near_node.emplace_back(Real(Real(3) / 4) * place);
    }
    const detail::Shape<Real> centre({0, 0});
    std::vector<Point<Scalar>> sums(values.size());
    std::vector<int> counts(values.size());
    for (const Element& element : mesh->elements) {
      const Real typical = detail::Mapping(*mesh, element, centre).jacobian();
      for (std::size_t i = 0; i < 8; ++i) {
        // At a trailing edge the element's map is singular, so step inside.
        const bool regular = 8 * detail::Mapping(*mesh, element, at_node[i]).jacobian() > typical;
        sums[element[i]] += sample(element, regular ? at_node[i] : near_node[i]).gradient;
        ++counts[element[i]];
      }
    }
    for (std::size_t n = 0; n < sums.size(); ++n) sums[n] = sums[n] / Scalar(Real(counts[n]));
    return sums;
  }

  /// The value and gradient at a point of the ring. Each call searches all the elements.
  [[nodiscard]] Sample at(const Point<Real>& place) const {
    using std::abs;
    // The true boundary lies a little outside the elements in places, hence the margin.
    Real best_reach = Real(21) / 20;
    std::optional<Sample> best;
    for (const Element& element : mesh->elements) {
      const std::optional<Point<Real>> local = locate(element, place);
      if (!local) continue;
      const Real reach = std::max<Real>(abs(local->x), abs(local->y));
      if (reach >= best_reach) continue;
      best_reach = reach;
      best = sample(element, detail::Shape<Real>(*local));
    }
    if (!best) throw InputError("the point ", place, " is not in the meshed ring");
    return *best;
  }

private:
  [[nodiscard]] Sample sample(const Element& element, const detail::Shape<Real>& shape) const {
    const auto slopes = detail::Mapping(*mesh, element, shape).gradients(shape);
    const std::array<Scalar, 8> local = on(element);
    Sample result{local[0]};
    for (std::size_t i = 1; i < 8; ++i) {
      const Scalar rise = local[i] - local[0];
      result.value += rise * shape.value[i];
      result.gradient += Point<Scalar>{rise * slopes[i].x, rise * slopes[i].y};
    }
    return result;
  }

  /// The place in the element's reference coordinates, by Newton's method, if it is near.
  [[nodiscard]] std::optional<Point<Real>> locate(const Element& element,
                                                  const Point<Real>& place) const {
    using std::sqrt;
    const Point<Real>& origin = mesh->nodes[element[0]];
    Real extent = 0;
    for (const std::size_t node : element)
      extent = std::max(extent, dot(mesh->nodes[node] - origin, mesh->nodes[node] - origin));
    if (!(dot(place - origin, place - origin) < 2 * extent)) return std::nullopt;
    Point<Real> local{};
    for (int iteration = 0; iteration < 60; ++iteration) {
      const detail::Mapping map(*mesh, element, detail::Shape<Real>(local));
      const Point<Real> miss = place - map.place;
      const Point<Real> step =
          Point<Real>{cross(miss, map.along_eta), cross(map.along_xi, miss)} / map.jacobian();
      local += step;
      if (norm(step) < sqrt(std::numeric_limits<Real>::epsilon())) return local;
    }
    return std::nullopt;
  }
};

} // namespace farfield::exterior
