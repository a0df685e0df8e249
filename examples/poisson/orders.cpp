/// The orders of the fast Poisson solvers, in the max norm, for u = exp(x + y/2 - z/3).

#include <farfield/poisson.hpp>
#include <farfield/verify/worst.hpp>
#include <verify_order/rows.hpp>

#include <numeric>

namespace {
namespace poisson_orders {

using namespace farfield;
using namespace farfield::poisson;
using Point = std::array<double, 3>;

constexpr Point gradient{1, 0.5, -1.0 / 3};

double exponent(const Point& p) {
  return std::inner_product(p.begin(), p.end(), gradient.begin(), 0.0);
}

/// ∂u/∂n over u, on a wall whose equation has these coefficients of x², y² and z².
double slope(Point p, const Point& quadric) {
  std::ranges::transform(p, quadric, p.begin(), std::multiplies{});
  return exponent(p) / std::hypot(p[0], p[1], p[2]);
}

/// ∇²u over u.
template <class Geometry>
double laplacian(const Point& p) {
  if (Grid<Geometry>::rank == 3) return exponent(gradient);
  const double t = exponent(p);
  return std::same_as<Geometry, Sphere<>> ? exponent(gradient) - t * t - 2 * t : 1.25;
}

/// Inner walls and the ends of a cylinder take Dirichlet data.
template <class Geometry>
double error(const Geometry& domain, const Point& quadric, Options<> options, Index nodes) {
  constexpr std::size_t rank = Grid<Geometry>::rank;
  Indices<rank> shape{};
  shape.fill(nodes);
  shape.back() = rank == 2 ? 32 : 16;
  const Grid grid(domain, shape);
  const auto exact = [](auto... x) { return std::exp(exponent({x...})); };
  auto u = grid.sample([&](auto... x) { return laplacian<Geometry>({x...}) * exact(x...); });

  std::array<Field<double, rank - 1>, 4> values;
  BoundaryData<double, rank> g;
  if (grid.has(Wall::outer))
    g.outer = values[0] = grid.sample(Wall::outer, [&](auto... x) {
      return (options.boundary.alpha + options.boundary.beta * slope({x...}, quadric)) *
             exact(x...);
    });
  if (grid.has(Wall::inner)) {
    options.inner = dirichlet;
    g.inner = values[1] = grid.sample(Wall::inner, exact);
  }
  if (grid.has(Wall::top)) {
    options.bottom = options.top = dirichlet;
    g.bottom = values[2] = grid.sample(Wall::bottom, exact);
    g.top = values[3] = grid.sample(Wall::top, exact);
  }
  const bool singular = Solver(grid, options).solve(u, g, u).singular;

  double low = std::numeric_limits<double>::infinity(), high = -low;
  for_each_point(grid.box(), [&](const auto& node) {
    const double difference = u[node] - std::apply(exact, grid.position(node));
    low = std::min(low, difference);
    verify::keep_worst(high, difference);
  });
  return singular ? (high - low) / 2 : std::max(high, -low);
}

template <class Geometry>
void add(std::vector<verify_order::Row>& rows, const std::string& name, const Geometry& domain,
         const Point& quadric) {
  const std::array<std::pair<const char*, Condition<double>>, 3> conditions{
      {{", Dirichlet", dirichlet}, {", Neumann", neumann}, {", Robin", robin(1, 1)}}};
  constexpr bool walled = !std::same_as<Geometry, Sphere<>>, solid = Grid<Geometry>::rank == 3;
  for (int order = 2; order <= (solid ? 2 : 4); order += 2)
    for (const auto& [label, condition] : std::span(conditions).first(walled ? 3 : 1)) {
      const Options<> options{.order = order, .boundary = condition};
      const Index coarse = solid ? 24 : 48, fine = 2 * coarse;
      const auto axis = domain.axes()[0];
      const double gain =
          error(domain, quadric, options, coarse) / error(domain, quadric, options, fine);
      rows.push_back({name + (order == 4 ? ", compact" : "") + (walled ? label : ""), double(order),
                      std::log(gain) / std::log(axis.spacing(coarse) / axis.spacing(fine)), 0.15});
    }
}

const verify_order::Section section(50, "Fast Poisson solvers (max norm)", [] {
  std::vector<verify_order::Row> rows;
  add(rows, "disk", Disk{}, {1, 1, 0});
  add(rows, "annulus", Annulus{}, {1, 1, 0});
  add(rows, "ellipse", Ellipse{1.0, 0.5}, {1, 4, 0});
  add(rows, "sphere", Sphere{}, {});
  add(rows, "cylinder", Cylinder{}, {1, 1, 0});
  add(rows, "ball", Ball{}, {1, 1, 1});
  add(rows, "prolate spheroid", Prolate{0.5, 1.0}, {4, 4, 1});
  add(rows, "oblate spheroid", Oblate{1.0, 0.5}, {1, 1, 4});
  return rows;
});

} // namespace poisson_orders
} // namespace
