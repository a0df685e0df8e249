#pragma once
/// Problems with no Dirichlet side: their data must balance, and their solution needs a level.

#include <farfield/curvilinear/detail/system.hpp>
#include <farfield/curvilinear/grid.hpp>
#include <farfield/curvilinear/problem.hpp>

namespace farfield::curvilinear::detail {

/// Calls `visit(node, area)` with a quarter of each cell's area for each of its corners.
template <class Real, class Visit>
void for_each_quarter(const Grid<Real>& grid, const Visit& visit) {
  for_each_point(grid.cells(), [&](const Indices<2>& cell) {
    const Real quarter = grid.cell_area(cell[0], cell[1]) / 4;
    for (int c = 0; c < 4; ++c) visit(Indices<2>{cell[0] + c / 2, cell[1] + c % 2}, quarter);
  });
}

/// The mismatch `net` as a share of `gross`, or an error if quadrature cannot explain it.
template <class Real>
Real checked_imbalance(const Real& net, const Real& gross, const Indices<2>& shape,
                       const Problem<Real>& problem) {
  using std::abs;
  // Chords instead of arcs miss the area of a disc by 6.6/n²; the default leaves room for three
  // times that, and for the rounding of the sums.
  const Real cells = Real(std::min(shape[0], shape[1]) - 1);
  const Real allowed = problem.allowed_imbalance.value_or(std::min<Real>(
      Real(1) / 20, 20 / (cells * cells) + cells * std::numeric_limits<Real>::epsilon()));
  const Real imbalance = gross > 0 ? Real(abs(net) / gross) : Real(0);
  if (imbalance <= allowed) return imbalance;
  throw InputError("the Neumann data are incompatible: with no Dirichlet side the outflow must "
                   "equal the integral of the source, but outflow less source is ",
                   Real(-net), ", which is ", imbalance,
                   " of their total magnitude (allowed: ", allowed, ")");
}

/// Sums over a grid that one process holds whole. A divided grid has a class like this one.
struct WholeGrid {
  Box<2> owned;

  [[nodiscard]] Indices<2> shape() const { return owned.shape(); }
  template <class Real>
  void total(std::array<Real, 2>&) const {}
};

/// Makes `b` sum to zero by a uniform source, and returns the imbalance that this removed.
template <class Real, class Share>
Real balance(const Grid<Real>& grid, const Share& share, const Problem<Real>& problem,
             Field<Real, 2>& b) {
  using std::abs;
  const auto sum = [&](const auto& terms) {
    std::array<Real, 2> net_and_gross{};
    terms([&](const Indices<2>& node, const Real& term) {
      if (!share.owned.contains(node)) return;
      net_and_gross[0] += term;
      net_and_gross[1] += abs(term);
    });
    share.total(net_and_gross);
    return net_and_gross;
  };
  const Real area = sum([&](const auto& add) { for_each_quarter(grid, add); })[0];
  Real imbalance = 0;
  // No iteration can remove what is left, so a second pass takes out the rounding of the first.
  for (const bool first : {true, false}) {
    const auto [net, gross] = sum([&](const auto& add) {
      for_each_point(share.owned, [&](const Indices<2>& node) { add(node, b[node]); });
    });
    if (first) imbalance = checked_imbalance(net, gross, share.shape(), problem);
    const Real source = net / area;
    for_each_quarter(grid, [&](const Indices<2>& node, const Real& a) { b[node] -= source * a; });
  }
  return imbalance;
}

/// Gives x a mean of zero over the area, and with `checkerboard` no share of (−1)^(i+j). The two
/// are orthogonal, because each cell has two corners of each colour.
template <class Real, class Share>
void level(const Grid<Real>& grid, const Share& share, bool checkerboard, Field<Real, 2>& x) {
  std::array<Real, 2> integral{}, area{};
  for_each_quarter(grid, [&](const Indices<2>& node, const Real& quarter) {
    if (!share.owned.contains(node)) return;
    integral[colour(node, checkerboard)] += quarter * x[node];
    area[colour(node, checkerboard)] += quarter;
  });
  share.total(integral);
  share.total(area);
  for_each_point(share.owned, [&](const Indices<2>& node) {
    x[node] -= integral[colour(node, checkerboard)] / area[colour(node, checkerboard)];
  });
}

} // namespace farfield::curvilinear::detail
