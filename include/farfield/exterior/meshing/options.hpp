#pragma once
/// What a mesh should be like, and the small tools that both meshers use.

#include <farfield/exterior/mesh.hpp>

#include <boost/math/tools/toms748_solve.hpp>

#include <cstdint>
#include <optional>

namespace farfield::exterior {

template <RealNumber Real>
struct MeshOptions {
  /// Of the outer circle, which is centred on the origin.
  Real radius = 2;
  /// Each level halves the elements.
  int refine = 2;
  Space space = Space::plane;
  /// About the longest side allowed at level 0. Half a wavelength suits scattering.
  std::optional<Real> largest_element{};
  /// A larger mesh is refused. In double precision a Laplace solve takes about 5 kB an element,
  /// and a Helmholtz solve 20 kB.
  std::size_t max_elements = 600'000;
};

namespace detail {

/// Refuses a level at which `coarse` elements would become too many.
template <class Real>
void check_size(const Real& coarse, const MeshOptions<Real>& options) {
  using std::ldexp;
  const Real count = ldexp(coarse, 2 * options.refine);
  if (count > Real(options.max_elements))
    throw InputError("refinement ", options.refine, " needs about ", count,
                     " elements, and the limit is ", options.max_elements);
}

/// The zero of f in [low, high], or the better end if f does not change sign.
template <class Real, class Function>
Real find_root(const Function& f, const Real& low, const Real& high) {
  using std::abs;
  const Real at_low = f(low);
  const Real at_high = f(high);
  if (!(at_low * at_high < 0)) return abs(at_low) <= abs(at_high) ? low : high;
  std::uintmax_t iterations = 200;
  const auto [from, to] = boost::math::tools::toms748_solve(
      std::function<Real(const Real&)>(f), low, high, at_low, at_high,
      boost::math::tools::eps_tolerance<Real>(), iterations);
  return (from + to) / 2;
}

/// A step in t over which a curve's direction and curvature can be read despite rounding.
template <class Real>
Real probe_step() {
  using std::sqrt;
  return sqrt(sqrt(std::numeric_limits<Real>::epsilon())) / 8;
}

/// The angle through which the curve turns at t, positive to the left. A cusp gives +pi.
template <class Real>
Real turn_at(const Body<Real>& body, const Real& t) {
  const Real step = probe_step<Real>();
  const Real turn = angle_between(body(t) - body(t - step), body(t + step) - body(t));
  return turn < -degrees<Real>(175) ? Real(turn + full_turn<Real>()) : turn;
}

/// Joins consecutive nodes, three at a time, into edges.
inline std::vector<Edge> edges_through(const std::vector<std::size_t>& nodes) {
  std::vector<Edge> edges;
  for (std::size_t i = 0; i + 2 < nodes.size(); i += 2)
    edges.push_back({nodes[i], nodes[i + 1], nodes[i + 2]});
  return edges;
}

/// Adds the elements of a block of `rows` by `columns` half-elements. `node(i, j)` numbers a point
/// of it, and is never asked for the centre of an element.
template <class Numbering>
void add_block(std::vector<Element>& elements, std::size_t rows, std::size_t columns,
               Numbering node) {
  for (std::size_t i = 0; i < rows; i += 2)
    for (std::size_t j = 0; j < columns; j += 2)
      elements.push_back({node(i, j), node(i + 2, j), node(i + 2, j + 2), node(i, j + 2),
                          node(i + 1, j), node(i + 2, j + 1), node(i + 1, j + 2), node(i, j + 1)});
}

} // namespace detail
} // namespace farfield::exterior
