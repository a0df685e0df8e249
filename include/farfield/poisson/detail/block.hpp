#pragma once
/// The equations that remain coupled after the Fourier transform, and their direct solution.

#include <farfield/numeric/tridiagonal.hpp>
#include <farfield/poisson/detail/line.hpp>
#include <farfield/poisson/detail/panels.hpp>

#include <memory>

namespace farfield::poisson::detail {

/// The eigenvectors of the operator across the radial lines, where they are not Fourier modes.
template <class Real>
struct Basis {
  /// Whether vectors are first split into even and odd halves, which halves the product's cost.
  bool folded = false;
  PanelMatrix<Real> to, from;
  std::vector<Real> values;
  std::vector<int> parities;

  /// Changes the basis of rows [begin, end) of a slab, counted over its slots and sets.
  /// `scratch` holds PanelMatrix::height rows.
  void change(const View<Real, 3>& slab, Index begin, Index end, bool inwards,
              Real* scratch) const {
    const Index size = to.size(), sets = slab.extent(1);
    for (Index first = begin; first < end; first += to.height) {
      std::array<Real*, PanelMatrix<Real>::height> rows{};
      const Index count = std::min(to.height, end - first);
      for (Index k = 0; k < count; ++k) {
        rows[k] = &slab((first + k) / sets, (first + k) % sets, 0);
        if (folded && inwards) butterfly(rows[k], Real(1) / 2);
        std::copy_n(rows[k], size, scratch + k * size);
      }
      (inwards ? to : from).multiply(scratch, rows);
      if (folded && !inwards)
        for (Index k = 0; k < count; ++k) butterfly(rows[k], Real(1));
    }
  }

private:
  void butterfly(Real* row, const Real& scale) const {
    in_lanes<Real>(0, to.size() / 2, [row, scale, last = to.size() - 1](Index j) {
      const Real a = row[j], b = row[last - j];
      row[j] = scale * (a + b);
      row[last - j] = scale * (a - b);
    });
  }
};

/// A spectrum is indexed (slab, slot, real or imaginary part, column). In two dimensions there is
/// one slab, whose columns are the Fourier modes. In three each mode has a slab, whose columns
/// follow the second coordinate.
template <class Real>
using Spectrum = View<Real, 4>;

template <class Real>
struct Block {
  Box<4> part;                              ///< of the spectrum, within one slab
  std::shared_ptr<const Basis<Real>> basis; ///< null if the columns are uncoupled as they are
  numeric::detail::TridiagonalBatch<Real> lines;
  /// From the wall values under the nearest separable Robin condition to the true ones.
  PanelMatrix<Real> wall = {};

  /// `scratch(thread)` gives room for PanelMatrix::height rows.
  void solve(const Spectrum<Real>& spectrum, int threads, const auto& scratch) const {
    const View<Real, 3> slab = spectrum.within(part).slice(0, part.lower[0]).starting_at({});
    const auto change = [&](bool inwards) {
      if (!basis) return;
      in_threads(
          threads, slab.extent(0) * slab.extent(1), wall.height,
          [&](int t, Index from, Index to) { basis->change(slab, from, to, inwards, scratch(t)); });
    };
    constexpr Index cache_line = 16;
    const bool separable = wall.size() == 0;
    change(true);
    in_threads(threads, lines.size(), cache_line, [&](int, Index from, Index to) {
      lines.eliminate(slab, from, to);
      if (separable) lines.substitute(slab, from, to);
    });
    if (!separable) {
      correct_wall(slab, scratch(0));
      in_threads(threads, lines.size(), cache_line,
                 [&](int, Index from, Index to) { lines.substitute(slab, from, to); });
    }
    change(false);
  }

private:
  /// Elimination ends at the wall and the condition enters nowhere else, so between the two
  /// sweeps one small dense product deals with it.
  void correct_wall(const View<Real, 3>& slab, Real* scratch) const {
    std::array<Real*, PanelMatrix<Real>::height> rows{};
    for (Index set = 0; set < slab.extent(1); ++set) {
      rows[set] = &slab(lines.rows() - 1, set, 0);
      std::copy_n(rows[set], wall.size(), scratch + set * wall.size());
    }
    wall.multiply(scratch, rows);
  }
};

/// The radial equations of a two-dimensional problem; λ is the eigenvalue across the lines.
template <class Real>
Pencil<Real> plane_pencil(const Problem<Real>& problem) {
  return Line<Real>(problem, 0)
      .pencil([&](const auto& at) -> Real { return -problem.options.sigma * at.weight; },
              [](const auto& at) { return at.angular; });
}

/// The radial system in Fourier mode n for an eigenvector across the lines.
template <class Real>
Member<Real> member(const Problem<Real>& problem, const Real& value, Index n, int parity) {
  const auto& [lower, upper] = problem.axes[0].ends;
  return {value,
          {lower.sign(n, parity), upper.sign(n, parity)},
          n == 0 && value == 0 && problem.singular()};
}

/// Domains of revolution in two dimensions: every Fourier mode stands alone, and its real and
/// imaginary parts share their factors.
template <class Real>
std::vector<Block<Real>> fourier_blocks(const Problem<Real>& problem) {
  if (problem.axes[0].ends[0].mirrors || problem.axes[0].ends[1].mirrors)
    throw InputError("in two dimensions, a domain with a seam needs an angular weight");
  std::vector<Member<Real>> members(problem.modes());
  for (Index n = 0; n < problem.modes(); ++n)
    members[n] = member(problem, angular_symbol(problem, n), n, 1);
  std::vector<Block<Real>> blocks;
  blocks.push_back({Box<4>::of_shape({1, problem.rows() + 2, 2, problem.modes()}),
                    nullptr,
                    {plane_pencil(problem), members}});
  return blocks;
}

} // namespace farfield::poisson::detail
