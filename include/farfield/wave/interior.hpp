#pragma once
/// The leapfrog step away from the boundaries.

#include <farfield/dsl/discretise.hpp>
#include <farfield/dsl/stability.hpp>
#include <farfield/dsl/substitute.hpp>
#include <farfield/kernel/march.hpp>

namespace farfield::wave {

namespace detail {

template <std::size_t Rank, int Order>
inline constexpr Expression laplacian = [] {
  Expression sum = 0;
  for (const Name axis : {"x", "y", "z"}) {
    const Expression D = make_derivative(axis);
    if (Rank == 3 || axis != "y") sum += discretise(D * D, central(D, parameter<"h">, Order));
  }
  return sum;
}();

/// In units of the grid the wave operator is T² - ν² ∇², with ν = c Δt / h.
template <std::size_t Rank, int Order>
inline constexpr Update leapfrog =
    advance(substitute(discretise(symbols::T * symbols::T, central(symbols::T, parameter<"h">)) -
                           parameter<"courant_squared"> * laplacian<Rank, Order>,
                       parameter<"h">, 1),
            field<"u">);

} // namespace detail

/// Names an order of accuracy in space, as in `.order = space_order<8>`.
template <int Order>
  requires(Order >= 2 && Order % 2 == 0)
inline constexpr std::integral_constant<int, Order> space_order{};

/// The interior scheme of one order. Only the kernels of the orders that a program names are
/// compiled.
template <class Real, std::size_t Rank>
  requires(Rank == 2 || Rank == 3)
class Interior {
public:
  template <int Order>
  constexpr Interior(std::integral_constant<int, Order>)
      : radius_(Order / 2), limit_squared_(limit<Order>), kernel_(&kernel<Order>),
        march_(&march_cone<Order>) {}

  /// How many cells the stencil reaches: half the order.
  [[nodiscard]] constexpr Index radius() const { return radius_; }

  /// The square of the largest stable c Δt / h.
  [[nodiscard]] constexpr Rational limit_squared() const { return limit_squared_; }

  /// The points that the shortest wavelength needs: 6, 4 and 3 at the orders 2, 4 and 8. The
  /// stencil then slows it by less than 5%.
  [[nodiscard]] constexpr Rational least_points() const { return 2 + Rational(4, radius_); }

  /// Overwrites `before` on the box with the level after `now`.
  void operator()(const Box<Rank>& box, View<Real, Rank> before, View<Real, Rank> now,
                  View<const Real, Rank> courant_squared) const {
    kernel_(box, before, now, courant_squared);
  }

private:
  template <class Scalar, std::size_t Dimensions>
    requires(Dimensions == 2 || Dimensions == 3)
  friend class Simulation;

  using Axes = std::conditional_t<Rank == 2, farfield::detail::Names<"x", "z">,
                                  farfield::detail::Names<"x", "y", "z">>;
  using Cone = farfield::detail::Cone<Rank>;
  using Visitor = farfield::detail::TileVisitor<Rank>;

  template <int Order>
  static constexpr Rational limit = leapfrog_limit_squared(detail::laplacian<Rank, Order>);

  template <int Order>
  static void kernel(const Box<Rank>& box, View<Real, Rank> before, View<Real, Rank> now,
                     View<const Real, Rank> courant_squared) {
    const auto u = let<"u"> = levels(before, now, before);
    const auto nu = let<"courant_squared"> = courant_squared;
    farfield::detail::sweep_bound<detail::leapfrog<Rank, Order>, Axes,
                                  farfield::detail::Use::any_sweep, Rank>(box, u, nu);
  }

  template <int Order>
  static void march_cone(const Cone& cone, Index steps, View<Real, Rank> before,
                         View<Real, Rank> now, View<const Real, Rank> courant_squared,
                         Visitor after) {
    namespace core = farfield::detail;
    core::march_with<detail::leapfrog<Rank, Order>, Axes>(
        core::CacheBudget::of_this_processor(), cone, steps, after,
        let<"u"> = levels(before, now, before), let<"courant_squared"> = courant_squared);
  }

  Index radius_;
  Rational limit_squared_;
  void (*kernel_)(const Box<Rank>&, View<Real, Rank>, View<Real, Rank>, View<const Real, Rank>);
  void (*march_)(const Cone&, Index, View<Real, Rank>, View<Real, Rank>, View<const Real, Rank>,
                 Visitor);
};

} // namespace farfield::wave
