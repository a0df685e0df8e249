#pragma once
/// The boundary of the ring, cut into the sides of a coarse triangulation.

#include <farfield/exterior/meshing/options.hpp>
#include <farfield/exterior/meshing/triangulation.hpp>

namespace farfield::exterior::detail {

enum class Part { body, outer, axis };

/// A stretch of boundary, with the fluid on its left.
template <class Real>
struct Segment {
  Part part;
  const Body<Real>* curve;
  Real from;
  Real to;
  Point<Real> start = at(0);
  Point<Real> end = at(1);

  [[nodiscard]] Point<Real> at(const Real& s) const {
    return curve->curve(Real(from + s * (to - from)));
  }
  [[nodiscard]] Real length() const { return norm(end - start); }

  /// Whether it strays from its chord, across or along, by more than an arc of 22 degrees does.
  [[nodiscard]] bool is_bent() const {
    for (int i = 1; i < 8; ++i) {
      const Real s = Real(i) / 8;
      if (5 * norm(at(s) - start - s * (end - start)) > s * (1 - s) * length()) return true;
    }
    return false;
  }
};

/// The boundary's segments in loops: first the body's, clockwise from t = 1 (or 1/2) to 0.
template <class Real>
class Segments {
public:
  Segments(const Body<Real>& body, const MeshOptions<Real>& options)
      : outer_(circle(options.radius)) {
    using std::ldexp, std::round;
    const bool half = options.space == Space::revolved;
    const Real last = half ? Real(Real(1) / 2) : Real(1);
    const auto [low, high] = bounds(body.sampled());
    const Real size = norm(high - low);
    smallest_ = size / 4096;
    largest_ = std::min(options.radius, options.largest_element.value_or(options.radius));
    on_body_ = std::min<Real>(largest_, size / 6);

    std::vector<Real> cuts{Real(0)};
    for (const Real& t : body.corners) {
      if (t > 0 && last - t > probe_step<Real>()) cuts.push_back(t);
      // The sharper a corner, the stronger its singularity and the smaller its elements.
      if (const Real turn = turn_at(body, t); turn > 0)
        tips_.emplace_back(body(t),
                           ldexp(size, -3 - static_cast<int>(round(7 * turn / pi<Real>()))));
    }
    cuts.push_back(last);
    for (std::size_t i = cuts.size() - 1; i > 0; --i)
      list_.push_back({Part::body, &body, cuts[i], cuts[i - 1]});
    if (half) list_.push_back({Part::axis, &axis_, body(0).x, options.radius});
    list_.push_back({Part::outer, &outer_, 0, last});
    if (half) list_.push_back({Part::axis, &axis_, -options.radius, body(last).x});
    while (split_once()) {
      if (list_.size() > 8192)
        throw InputError("the body has too much fine detail to mesh, as near ", list_[0].start);
    }
  }

  Segments(const Segments&) = delete; // the segments point at the curves held here
  Segments& operator=(const Segments&) = delete;

  [[nodiscard]] const std::vector<Segment<Real>>& list() const { return list_; }
  [[nodiscard]] const Real& largest() const { return largest_; }

private:
  [[nodiscard]] bool is_too_long(const Segment<Real>& segment) const {
    const Real length = segment.length();
    if (segment.is_bent() &&
        (length > smallest_ || 64 * (segment.from - segment.to) > 1 || segment.part == Part::outer))
      return true;
    if (length <= smallest_) return false;
    if (length > (segment.part == Part::body ? on_body_ : largest_)) return true;
    const Point<Real> middle = (segment.start + segment.end) / Real(2);
    for (const auto& [place, size] : tips_)
      if (length > size && length > norm(middle - place)) return true;
    const Point<Real> inward = perpendicular(segment.end - segment.start) / length;
    return std::ranges::any_of(list_, [&](const Segment<Real>& other) {
      const Point<Real> offset = (other.start + other.end) / Real(2) - middle;
      const bool far_shorter = other.length() + norm(offset) < length;
      const bool across_gap = dot(inward, offset) > 0 && 3 * norm(offset) < length;
      const bool in_the_way = 100 * dot(inward, other.start - middle) > length &&
                              encroaches(other.start, segment.start, segment.end);
      return &other != &segment && (far_shorter || across_gap || in_the_way);
    });
  }

  bool split_once() {
    std::vector<Segment<Real>> finer;
    for (const Segment<Real>& s : list_) {
      if (!is_too_long(s)) {
        finer.push_back(s);
        continue;
      }
      const Real middle = (s.from + s.to) / 2;
      finer.push_back({s.part, s.curve, s.from, middle});
      finer.push_back({s.part, s.curve, middle, s.to});
    }
    std::swap(list_, finer);
    return list_.size() > finer.size();
  }

  Body<Real> outer_;
  Body<Real> axis_{[](const Real& x) { return Point<Real>{x, 0}; }};
  Real smallest_;
  Real largest_;
  Real on_body_;
  std::vector<std::pair<Point<Real>, Real>> tips_; // convex corners, and the size wanted there
  std::vector<Segment<Real>> list_;
};

} // namespace farfield::exterior::detail
