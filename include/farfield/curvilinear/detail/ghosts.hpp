#pragma once
/// Ghost nodes by extrapolation. A central difference at a side then equals the one-sided
/// difference whose order is the degree of the polynomial.

#include <farfield/curvilinear/scheme.hpp>
#include <farfield/grid/side.hpp>

namespace farfield::curvilinear::detail {

/// The weights of the last node and those behind it in the value one node further out.
template <int Degree>
inline constexpr auto ghost_weights = [] {
  using flux_form::D1;
  std::array<std::int64_t, Degree + 1> weights{};
  for (int n = 0; n <= Degree; ++n)
    weights[n] = to_rational(weight(interpolate(D1, -1, Nodes::from(0, Degree + 1)), shift(D1, n)))
                     .numerator();
  return weights;
}();

/// Fills `to` from `from`, which it may overhang by one node on any side.
template <int Degree, class Source, class Real>
void copy_with_ghosts(const View<Source, 2>& from, const View<Real, 2>& to) {
  Box<2> known = to.box().intersected(from.box());
  for (Index i = known.lower[0]; i < known.upper[0]; ++i)
    for (Index j = known.lower[1]; j < known.upper[1]; ++j) to(i, j) = from(i, j);
  for (const Side side : all_sides<2>) {
    const Index last = facing(from.box(), side).upper[0] - 1;
    if (facing(to.box(), side).upper[0] <= last + 1) continue;
    const auto seen = facing(to, side);
    const Box<2> span = facing(known, side);
    for (Index k = span.lower[1]; k < span.upper[1]; ++k) {
      Real value = 0;
      for (int n = 0; n <= Degree; ++n) value += Real(ghost_weights<Degree>[n]) * seen(last - n, k);
      seen(last + 1, k) = value;
    }
  }
}

} // namespace farfield::curvilinear::detail
