#pragma once
/// A closed cubic spline through the vertices of a polygon.

#include <farfield/dsl/error.hpp>
#include <farfield/geometry/polygon.hpp>

namespace farfield::geometry {

/// The parameter runs from 0 to 1, in proportion to length along the polygon. The curvature is
/// continuous except at corners. An edge between two corners stays straight.
template <class Real>
class Spline {
public:
  /// `corner[i]` says whether the direction may jump at vertex i. Leave it empty for no corners.
  explicit Spline(Polygon<Real> vertices, std::vector<bool> corner = {})
      : vertices_(std::move(vertices)) {
    const std::size_t n = vertices_.size();
    if (n < 3) throw InputError("a closed spline needs at least 3 points, not ", n);
    if (corner.empty()) corner.resize(n);
    if (corner.size() != n)
      throw InputError("a spline has ", corner.size(), " corner flags for ", n, " points");
    vertices_.push_back(vertices_.front());
    for (std::size_t i = 0; i < n; ++i) {
      const Real length = norm(vertices_[i + 1] - vertices_[i]);
      if (!(length > 0)) throw InputError("a spline repeats the point ", vertices_[i]);
      knots_.push_back(knots_.back() + length);
    }
    const Real total = knots_.back();
    for (Real& knot : knots_) knot /= total;
    find_slopes(corner);
  }

  /// The parameter of each vertex, followed by 1.
  [[nodiscard]] const std::vector<Real>& knots() const { return knots_; }

  /// The point at t in [0, 1].
  Point<Real> operator()(const Real& t) const {
    const auto after = std::upper_bound(knots_.begin() + 1, knots_.end() - 1, t);
    const auto i = static_cast<std::size_t>(after - knots_.begin() - 1);
    const Real s = (t - knots_[i]) / step(i);
    const Point<Real> bend = Real(1 - s) * (start_[i] - chord(i)) - s * (end_[i] - chord(i));
    return vertices_[i] + Real(s * step(i)) * (chord(i) + Real(1 - s) * bend);
  }

private:
  [[nodiscard]] Real step(std::size_t i) const { return knots_[i + 1] - knots_[i]; }
  [[nodiscard]] Point<Real> chord(std::size_t i) const {
    return (vertices_[i + 1] - vertices_[i]) / step(i);
  }

  /// The cyclic equations are diagonally dominant by 2 to 1, so each Gauss-Seidel sweep gains a
  /// bit or more. A piece that ends in a corner is a parabola.
  void find_slopes(const std::vector<bool>& corner) {
    const std::size_t n = corner.size();
    std::vector<Point<Real>> chords(n);
    for (std::size_t i = 0; i < n; ++i) chords[i] = chord(i);
    start_ = end_ = chords;
    for (int sweep = 0; sweep < 2 * std::numeric_limits<Real>::digits; ++sweep)
      for (std::size_t i = 0, before = n - 1; i < n; before = i++) {
        if (corner[i]) {
          start_[i] = Real(2) * chords[i] - end_[i];
          end_[before] = Real(2) * chords[before] - start_[before];
          continue;
        }
        const Point<Real> sum = step(i) * (Real(3) * chords[before] - start_[before]) +
                                step(before) * (Real(3) * chords[i] - end_[i]);
        start_[i] = end_[before] = sum / Real(2 * (step(before) + step(i)));
      }
  }

  Polygon<Real> vertices_;
  std::vector<Real> knots_{Real(0)};
  std::vector<Point<Real>> start_; // the derivative where each piece starts
  std::vector<Point<Real>> end_;
};

} // namespace farfield::geometry
