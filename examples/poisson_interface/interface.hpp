#pragma once
/// ∇²u = f on the disk, with given jumps in u and ∂u/∂n across a closed curve.
///
/// Where the five-point stencil reaches across the curve, it reads the other side's solution. That
/// differs from this side's smooth extension by an amount that the jumps give to third order, so it
/// moves to the right-hand side and the fast solver does the rest. The truncation error is O(h)
/// along the curve alone, which leaves O(h²) in the solution everywhere.

#include "series.hpp"

#include <farfield/geometry/point.hpp>
#include <farfield/poisson.hpp>

#include <numbers>

namespace poisson_interface_program {

using namespace farfield;
using Point = geometry::Point<double>;

/// Jumps are outside less inside, and n points outside.
class Interface {
public:
  /// Values at equal steps of a parameter that runs anticlockwise round a smooth curve.
  struct Samples {
    std::vector<double> x, y;
    std::vector<double> jump, slope_jump, source_jump; ///< of u, ∂u/∂n and f
  };

  explicit Interface(const Samples& samples)
      : x_(samples.x), y_(samples.y), jump_(samples.jump), slope_jump_(samples.slope_jump),
        source_jump_(samples.source_jump), step_(std::numbers::pi / double(2 * samples.x.size())) {
    for (std::size_t k = 0; k < 4 * samples.x.size(); ++k) {
      const Frame at = frame(step_ * double(k));
      outline_.push_back(at.point);
      gap_ = std::max(gap_, step_ * norm(at.velocity));
    }
  }

  [[nodiscard]] const std::vector<Point>& outline() const { return outline_; }

  [[nodiscard]] bool encloses(const Point& p) const {
    // From afar, the nearest point of the outline tells the side.
    const std::size_t k = nearest(p);
    const Frame at = frame(norm(p - outline_[k]) > 2 * gap_ ? step_ * double(k) : foot(p));
    return dot(p - at.point, at.normal()) < 0;
  }

  /// The outside solution less the inside one at a point near the curve, by Taylor's series along
  /// the normal. The equation gives the second derivative: ∇² = ∂n² + κ ∂n + ∂s².
  [[nodiscard]] double difference(const Point& p) const {
    const double t = foot(p);
    const Frame at = frame(t);
    const double speed = norm(at.velocity), d = dot(p - at.point, at.normal());
    const double curvature = cross(at.velocity, at.acceleration) / std::pow(speed, 3);
    const auto [jump, jump_t, jump_tt] = jump_(t);
    const double jump_ss =
        (jump_tt - jump_t * dot(at.velocity, at.acceleration) / (speed * speed)) / (speed * speed);
    const double slope = slope_jump_(t).value;
    return jump + slope * d + (source_jump_(t).value - curvature * slope - jump_ss) * d * d / 2;
  }

private:
  struct Frame {
    Point point, velocity, acceleration;
    [[nodiscard]] Point normal() const { return Point{velocity.y, -velocity.x} / norm(velocity); }
  };

  [[nodiscard]] Frame frame(double t) const {
    const Series::Jet x = x_(t), y = y_(t);
    return {{x.value, y.value}, {x.slope, y.slope}, {x.curvature, y.curvature}};
  }

  [[nodiscard]] std::size_t nearest(const Point& p) const {
    const auto distance = [&](const Point& q) { return dot(p - q, p - q); };
    return std::ranges::min_element(outline_, {}, distance) - outline_.begin();
  }

  /// The parameter of the closest point, by Newton's method from the nearest of the outline.
  [[nodiscard]] double foot(const Point& p) const {
    double t = step_ * double(nearest(p));
    for (int iteration = 0; iteration < 5; ++iteration) {
      const Frame at = frame(t);
      const double stiffness = dot(at.velocity, at.velocity) - dot(p - at.point, at.acceleration);
      if (stiffness > 0) t += std::clamp(dot(p - at.point, at.velocity) / stiffness, -step_, step_);
    }
    return t;
  }

  Series x_, y_, jump_, slope_jump_, source_jump_;
  double step_, gap_ = 0; ///< between the points of the outline, in the parameter and in length
  std::vector<Point> outline_;
};

namespace stencil {
using namespace poisson::coordinates;
inline constexpr Expression five_point =
    discretise(poisson::Disk<>::shares[0].laplacian, central(Dr, parameter<"h">),
               central(Dtheta, parameter<"k">));
inline constexpr Expression inward = weight(five_point, shift(Dr, -1)),
                            outward = weight(five_point, shift(Dr, 1)),
                            sideways = weight(five_point, shift(Dtheta, 1));
} // namespace stencil

/// Solves in place of f, which holds at each node the value of the side that `encloses` names.
/// g is u on the wall.
inline void solve_across(const Interface& interface, const poisson::Grid<poisson::Disk<>>& grid,
                         Field<double, 2>& f, const Field<double, 1>& g) {
  const auto& radii = grid.nodes(0);
  for (const Point& p : interface.outline())
    if (!(norm(p) < radii.back()))
      throw InputError("the curve must lie inside the disk, but it reaches the radius ", norm(p));
  const auto inside = grid.sample([&](double x, double y) { return interface.encloses({x, y}); });
  const Index angles = grid.shape()[1];
  const auto h = let<"h"> = radii[1] - radii[0];
  const auto k = let<"k"> = 2 * std::numbers::pi / double(angles);

  for_each_point(grid.box().with(0, 0, grid.shape()[0] - 1), [&](const Indices<2>& node) {
    const auto [i, j] = node;
    const auto reach = [&](const Indices<2>& to, double weight) {
      const auto [x, y] = grid.position(to);
      if (inside[to] != inside[node])
        f[node] += (inside[node] - inside[to]) * weight * interface.difference({x, y});
    };
    const auto r = let<"r"> = radii[i];
    if (i > 0) reach({i - 1, j}, evaluate<stencil::inward>(r, h)); // the ghost has no weight
    reach({i + 1, j}, evaluate<stencil::outward>(r, h));
    for (const Index turn : {Index{1}, angles - 1})
      reach({i, (j + turn) % angles}, evaluate<stencil::sideways>(r, k));
  });
  poisson::Solver(grid, {.angular = poisson::Angular::five_point}).solve(f, g, f);
}

} // namespace poisson_interface_program
