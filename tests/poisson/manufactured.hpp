#pragma once
/// A solution with no symmetry, and its error on any domain under any conditions.

#include <farfield/poisson.hpp>
#include <farfield/verify/worst.hpp>

#include <doctest/doctest.h>

namespace manufactured {

using namespace farfield;
using namespace farfield::poisson;

using Vector = std::array<double, 3>;

/// exp(a·x) + sin(b·x + 0.4), for a and b in general position.
struct Wave {
  Vector a{0.7, -0.5, 0.4}, b{0.9, 1.3, -0.8};

  static double dot(const Vector& p, const Vector& q) {
    return p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
  }

  [[nodiscard]] double value(const Vector& x) const {
    return std::exp(dot(a, x)) + std::sin(dot(b, x) + 0.4);
  }
  [[nodiscard]] double slope(const Vector& x, const Vector& n) const {
    return dot(a, n) * std::exp(dot(a, x)) + dot(b, n) * std::cos(dot(b, x) + 0.4);
  }
  [[nodiscard]] double curvature(const Vector& x, const Vector& n) const {
    return std::pow(dot(a, n), 2) * std::exp(dot(a, x)) -
           std::pow(dot(b, n), 2) * std::sin(dot(b, x) + 0.4);
  }
  [[nodiscard]] double laplacian(const Vector& x, bool solid) const {
    return curvature(x, {1, 0, 0}) + curvature(x, {0, 1, 0}) +
           (solid ? curvature(x, {0, 0, 1}) : 0);
  }
};

inline Vector unit(const Vector& v) {
  const double length = std::hypot(v[0], v[1], v[2]);
  return {v[0] / length, v[1] / length, v[2] / length};
}

/// The largest error, or half its range if a constant is free.
template <std::size_t Rank>
double distance(const Field<double, Rank>& u, const Field<double, Rank>& exact,
                bool singular = false) {
  double low = std::numeric_limits<double>::infinity(), high = -low;
  for_each_point(u.box(), [&](const auto& at) {
    low = std::min(low, u[at] - exact[at]);
    verify::keep_worst(high, u[at] - exact[at]);
  });
  return singular ? (high - low) / 2 : std::max(high, -low);
}

/// `quadric` holds the coefficients of x², y² and z² in the equation of the outer wall.
template <class Geometry, class Shape>
double error(const Geometry& domain, const Vector& quadric, const Shape& shape,
             const Options<>& options) {
  const Grid<Geometry> grid(domain, shape);
  constexpr std::size_t rank = Grid<Geometry>::rank;
  constexpr bool surface = rank == 2 && sizeof(grid.position({})) == sizeof(Vector);
  const Wave wave;
  const auto exact = grid.sample([&](auto... x) { return wave.value({x...}); });
  const auto f = grid.sample([&](auto... x) {
    const Vector p{x...};
    double laplacian = wave.laplacian(p, sizeof...(x) == 3);
    if (surface) laplacian -= wave.curvature(p, unit(p)) + 2 * wave.slope(p, p) / Wave::dot(p, p);
    return laplacian - options.sigma * wave.value(p);
  });

  std::array<Field<double, rank - 1>, 4> values;
  BoundaryData<double, rank> g;
  const auto give = [&](Wall wall, auto& slot, const std::optional<Condition<double>>& own) {
    if (!grid.has(wall)) return;
    const Condition<double> condition = own.value_or(options.boundary);
    slot = values[static_cast<std::size_t>(wall)] = grid.sample(wall, [&](auto... x) {
      const Vector p{x...};
      const Vector n = wall == Wall::bottom || wall == Wall::top
                           ? Vector{0, 0, 1}
                           : unit({quadric[0] * p[0], quadric[1] * p[1], quadric[2] * p[2]});
      const double sign = wall == Wall::inner || wall == Wall::bottom ? -1 : 1;
      return condition.alpha * wave.value(p) + condition.beta * sign * wave.slope(p, n);
    });
  };
  give(Wall::outer, g.outer, std::nullopt);
  give(Wall::inner, g.inner, options.inner);
  give(Wall::bottom, g.bottom, options.bottom);
  give(Wall::top, g.top, options.top);

  Field<double, rank> u(grid.shape());
  const auto report = Solver(grid, options).solve(f, g, u);
  CHECK(report.compatible);
  return distance(u, exact, report.singular);
}

/// Refines from `nodes` to twice as many on every axis but θ.
template <class Geometry>
double order(const Geometry& domain, const Vector& quadric, Index nodes, Index angles,
             const Options<>& options) {
  const auto at = [&](Index n) {
    Indices<Grid<Geometry>::rank> shape{};
    shape.fill(n + 3);
    shape.front() = n;
    shape.back() = angles;
    if (shape.size() == 3 && n > nodes) shape[1] += 3;
    return error(domain, quadric, shape, options);
  };
  return std::log2(at(nodes) / at(2 * nodes));
}

inline const std::array<Condition<double>, 3> conditions{Condition<double>{2, 0}, neumann,
                                                         robin(1.5, 0.7)};

} // namespace manufactured
