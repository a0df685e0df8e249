#pragma once
/// Three dimensions: each Fourier mode is a separable problem in the meridian plane.

#include <farfield/poisson/detail/dense.hpp>

namespace farfield::poisson::detail {

/// Whether reversing the axis leaves the operator as it is, up to the rounding of its nodes.
template <class Real>
bool is_symmetric(const std::vector<BandRow<Real>>& rows) {
  using std::abs;
  const Real tolerance = 16 * Real(rows.size()) * std::numeric_limits<Real>::epsilon();
  return std::equal(rows.begin(), rows.end(), rows.rbegin(), [&](const auto& a, const auto& b) {
    return abs(a.lower - b.upper) + abs(a.sum - b.sum) <= tolerance * abs(a.diagonal());
  });
}

/// The eigenvectors of the second axis in Fourier mode n, on its nodes [begin, end).
template <class Real>
auto meridian_basis(const Problem<Real>& problem, const Line<Real>& line, Index n, Index begin,
                    Index end) {
  const Real symbol = angular_symbol(problem, n);
  const auto pencil = line.pencil(
      [&](const auto& at) -> Real {
        return symbol * at.angular - problem.options.sigma * at.weight;
      },
      [](const auto&) { return Real(0); });
  std::vector<BandRow<Real>> rows;
  for (Index j = begin; j < end; ++j) {
    const auto& [row, unused, source] = pencil.rows[j];
    rows.push_back({row.lower / source[1], row.sum / source[1], row.upper / source[1]});
  }

  const Index size = end - begin;
  const auto& [lower, upper] = problem.axes[1].ends;
  const bool folded = lower == upper && is_symmetric(rows);
  std::vector<Chain<Real>> chains;
  if (folded) {
    chains = {{0, 1, 1, {rows.begin(), rows.begin() + (size + 1) / 2}},
              {size - 1, -1, -1, {rows.begin(), rows.begin() + size / 2}}};
    BandRow<Real>& middle = chains[0].rows.back();
    if (size % 2 == 0)
      chains[1].rows.back().fold(1, -1);
    else
      middle.lower += middle.upper;
    middle.upper = 0;
  } else {
    const auto& radial = problem.axes[0].ends;
    if (lower.mirrors || upper.mirrors || radial[0].mirrors || radial[1].mirrors)
      throw InputError("an end that mirrors the second coordinate needs that axis to be symmetric");
    chains = {{0, 1, 1, rows}};
    if (!upper.wall) chains[0].rows.back().fold(1, upper.sign(n, 1));
  }
  if (!lower.wall)
    for (auto& chain : chains) chain.rows.front().fold(0, lower.sign(n, chain.parity));
  return diagonalise(chains, size, folded);
}

/// One block for each Fourier mode.
template <class Real>
std::vector<Block<Real>> meridian_blocks(const Problem<Real>& problem) {
  const Line<Real> radial(problem, 0), across(problem, 1);
  const auto& axis = problem.axes[1];
  const auto known = [&](Wall wall) {
    const auto w = static_cast<std::size_t>(wall);
    return problem.has_wall(w) && problem.condition(w).beta == 0;
  };
  const Index begin = known(Wall::bottom), end = axis.size() - known(Wall::top);
  const bool one_basis =
      !axis.ends[0].turns && !axis.ends[1].turns &&
      std::ranges::all_of(axis.slots, [](const auto& at) { return at.angular == 0; });

  std::vector<Block<Real>> blocks;
  for (Index n = 0; n < problem.modes(); ++n) {
    const auto basis =
        one_basis && n > 0 ? blocks[0].basis : meridian_basis(problem, across, n, begin, end);
    std::vector<Member<Real>> members(end - begin);
    for (Index k = 0; k < end - begin; ++k)
      members[k] = member(problem, basis->values[k], n, basis->parities[k]);
    const Real symbol = angular_symbol(problem, n);
    auto pencil = radial.pencil(
        [&](const auto& at) -> Real {
          return symbol * at.angular - problem.options.sigma * at.weight;
        },
        [](const auto&) { return Real(1); });
    blocks.push_back({{{n, 0, 0, begin}, {n + 1, problem.rows() + 2, 2, end}},
                      basis,
                      {std::move(pencil), members}});
    couple_wall(blocks.back(), problem, [&](Real* row, const std::vector<Real>& factors) {
      for (Index j = begin; j < end; ++j) row[j - begin] *= factors[j];
    });
  }
  return blocks;
}

} // namespace farfield::poisson::detail
