#pragma once
/// A closed curve in polar coordinates of the plane where the body is nearly round.

#include <farfield/exterior/meshing/rounding_map.hpp>

namespace farfield::exterior::detail {

template <class Real>
class PolarCurve {
public:
  struct Hit {
    Point<Real> place; // in the plane of the body
    Real log_radius;   // in the mapped plane
  };

  /// The pole of the coordinates defaults to the centroid of the curve's image.
  PolarCurve(Body<Real> curve, std::optional<RoundingMap<Real>> map,
             const std::optional<Point<Real>>& pole = {})
      : curve_(std::move(curve)), map_(std::move(map)) {
    Polygon<Real> points = curve_.sampled();
    if (map_) {
      const RoundingMap<Real>& rounding = *map_;
      follow_branch(points);
      for (std::size_t i = 0; i < points.size(); ++i)
        points[i] = rounding.forward(points[i], branch_[i]);
    }
    pole_ = pole.value_or(centroid(points));
    angles_.push_back(argument(points[0] - pole_));
    for (std::size_t i = 1; i <= points.size(); ++i)
      angles_.push_back(unwrapped(argument(points[i % points.size()] - pole_), angles_.back()));
  }

  [[nodiscard]] const Point<Real>& pole() const { return pole_; }
  [[nodiscard]] const Real& first_angle() const { return angles_.front(); }

  /// Whether every ray from the pole meets the curve once.
  [[nodiscard]] bool is_star_shaped() const {
    return std::ranges::is_sorted(angles_) && Real(angles_.back() - angles_.front()) > pi<Real>() &&
           Real(angles_.back() - angles_.front()) < Real(3 * pi<Real>());
  }

  [[nodiscard]] Hit along_ray(const Real& direction) const {
    using std::log;
    const Real angle = unwrapped<Real>(direction, first_angle() + pi<Real>());
    const auto after = std::upper_bound(angles_.begin() + 1, angles_.end() - 1, angle);
    const auto i = static_cast<std::size_t>(after - angles_.begin() - 1);
    const auto image = [&](const Real& t) {
      return (map_ ? map_->forward(curve_(t), branch_[i]) : curve_(t)) - pole_;
    };
    const auto miss = [&](const Real& t) {
      return Real(unwrapped(argument(image(t)), angle) - angle);
    };
    const Real t = direction == first_angle() ? Real(0)
                                              : find_root<Real>(miss, Real(i) / curve_samples,
                                                                Real(i + 1) / curve_samples);
    return {curve_(t), log(norm(image(t)))};
  }

private:
  /// The principal branch holds at the point farthest from the line of the map's poles, since from
  /// there infinity can be reached without passing between them. The rest follows by continuity.
  void follow_branch(const Polygon<Real>& points) {
    using std::abs;
    if (!map_) return;
    const RoundingMap<Real>& map = *map_;
    const auto offset = [&](const Point<Real>& p) {
      return Real(abs(cross(map.nose - map.tail, p - map.tail)));
    };
    const auto start =
        static_cast<std::size_t>(std::ranges::max_element(points, {}, offset) - points.begin());
    branch_.resize(points.size());
    branch_[start] = map.subtended(points[start], 0);
    for (std::size_t i = start + 1; i < points.size(); ++i)
      branch_[i] = map.subtended(points[i], branch_[i - 1]);
    for (std::size_t i = start; i-- > 0;) branch_[i] = map.subtended(points[i], branch_[i + 1]);
  }

  Body<Real> curve_;
  std::optional<RoundingMap<Real>> map_;
  Point<Real> pole_;
  std::vector<Real> branch_;
  std::vector<Real> angles_;
};

} // namespace farfield::exterior::detail
