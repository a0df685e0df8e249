#pragma once
/// The gradient of a potential.

#include <farfield/curvilinear/detail/ghosts.hpp>
#include <farfield/curvilinear/grid.hpp>
#include <farfield/kernel/sweep.hpp>

namespace farfield::curvilinear {

template <class Real>
struct Velocity {
  Field<Real, 2> u, v;
};

namespace detail {
inline constexpr Update gradient_update = [] {
  const Expression d1 = flux_form::unit_difference(flux_form::D1, {-1, 0, 1});
  const Expression d2 = flux_form::unit_difference(flux_form::D2, {-1, 0, 1});
  const auto jacobian = [&](const Expression& f, const Expression& g) {
    return d1(f) * d2(g) - d2(f) * d1(g);
  };
  const Expression x = field<"x">, y = field<"y">, phi = field<"phi">;
  return fuse(assign(field<"u">, jacobian(phi, y) / jacobian(x, y)),
              assign(field<"v">, jacobian(x, phi) / jacobian(x, y)));
}();
} // namespace detail

/// ∇φ at every node, from second-order differences. It is exact for a linear potential, and not
/// finite at a node where the grid pinches.
template <class Real, ArrayOfRank<2> Array>
Velocity<Real> velocity(const Grid<Real>& grid, const Array& potential) {
  const Box<2>& nodes = grid.nodes();
  Field<Real, 2> x(nodes, 1), y(nodes, 1), phi(nodes, 1);
  detail::copy_with_ghosts<2>(grid.x(), x.view());
  detail::copy_with_ghosts<2>(grid.y(), y.view());
  detail::copy_with_ghosts<2>(detail::on_nodes(potential, nodes, "the potential"), phi.view());
  Velocity<Real> result{Field<Real, 2>(nodes), Field<Real, 2>(nodes)};
  sweep<detail::gradient_update, "q1", "q2">(nodes, let<"x"> = x.view(), let<"y"> = y.view(),
                                             let<"phi"> = phi.view(), let<"u"> = result.u.view(),
                                             let<"v"> = result.v.view());
  return result;
}

} // namespace farfield::curvilinear
