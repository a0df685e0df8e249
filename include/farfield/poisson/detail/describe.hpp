#pragma once
/// From a geometry's expressions to their coefficients on a grid.

#include <farfield/kernel/evaluate.hpp>
#include <farfield/poisson/grid.hpp>

namespace farfield::poisson::detail {

template <Domain Geometry, std::size_t axis>
struct Terms {
  static constexpr const Share& share = Geometry::shares[axis];
  static constexpr Expression D = make_derivative(share.coordinate);
  static constexpr Expression round = pow<2>(coordinates::Dtheta);

  /// As a function of the parameter q.
  static constexpr Expression of_q(const Expression& function) {
    return substitute(function, make_coordinate(share.coordinate), parameter<"q">);
  }
  static constexpr Expression part(const Expression& tap) {
    return farfield::weight(share.laplacian, tap);
  }

  static_assert(share.laplacian == part(D * D) * D * D + part(D) * D + part(round) * round,
                "a share of the Laplacian has terms in D², D and Dtheta² only");

  static constexpr Expression second = of_q(part(D * D)), first = of_q(part(D)),
                              angular = of_q(part(round)), weight = of_q(share.weight);
};

template <Domain Geometry, std::size_t axis, class Real>
SampledAxis<Real> sample_axis(const Axis<Real>& range, Index size, const Real& area) {
  using Of = Terms<Geometry, axis>;
  SampledAxis<Real> result{{range.lower, range.upper}, range.spacing(size), {}};
  result.slots.resize(size + 2);
  for (Index i = range.lower.wall ? 0 : -1; i < size + (range.upper.wall ? 0 : 1); ++i) {
    const Real position = range.node(i, size);
    const auto q = let<"q"> = position;
    result.slots[i + 1] = {evaluate<Of::second>(q), evaluate<Of::first>(q),
                           evaluate<Of::angular>(q), area * evaluate<Of::weight>(q)};
  }
  return result;
}

template <Domain Geometry>
inline constexpr bool has_angular_weight = requires { Geometry::angular_weight; };

template <Domain Geometry>
inline constexpr Expression ring_weight_of =
    substitute(Geometry::angular_weight, coordinates::theta, parameter<"q">);

template <Domain Geometry, class Real>
Problem<Real> describe(const Grid<Geometry>& grid, const Options<Real>& options) {
  const auto ranges = grid.domain().axes();
  Real area = 1;
  if constexpr (requires { grid.domain().unit(); })
    area = grid.domain().unit() * grid.domain().unit();

  Problem<Real> problem{{}, std::vector<Real>(grid.shape().back()), options};
  problem.axes.push_back(sample_axis<Geometry, 0>(ranges[0], grid.shape()[0], area));
  if constexpr (Grid<Geometry>::rank == 3)
    problem.axes.push_back(sample_axis<Geometry, 1>(ranges[1], grid.shape()[1], area));
  if constexpr (has_angular_weight<Geometry>) {
    static_assert(Grid<Geometry>::rank == 2 && Terms<Geometry, 0>::angular == 1,
                  "an angular weight needs two dimensions, and Dtheta² with the coefficient 1");
    constexpr Expression slope = coordinates::Dtheta(Geometry::angular_weight);
    static_assert(pow<2>(coordinates::Dtheta)(slope) == -4 * slope,
                  "an angular weight is A + B cos 2θ");
    const auto share = [&](const Real& angle) -> Real {
      return area * evaluate<ring_weight_of<Geometry>>(let<"q"> = angle);
    };
    std::ranges::transform(grid.nodes(1), problem.ring_weight.begin(), share);
    problem.ring_ripple = (share(0) - share(pi<Real>() / 2)) / 2;
    problem.ring_mean = share(0) - problem.ring_ripple;
  }
  problem.check();
  return problem;
}

} // namespace farfield::poisson::detail
