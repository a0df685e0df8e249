#pragma once
/// The matrix of every second grid line.

#include <farfield/curvilinear/detail/system.hpp>

namespace farfield::curvilinear::detail {

/// Interpolation across lines, linear in the electrical resistance between them rather than in the
/// index. That follows stretched grids, and covers both kinds of side and any number of lines.
template <class Real>
class Interpolation {
public:
  /// For errors that are smooth, or with `alternating` for smooth multiples of the checkerboard.
  Interpolation(const System<Real>& system, bool alternating) : sign_(alternating ? -1 : 1) {
    using std::abs;
    const Box<2>& nodes = system.weights.nodes();
    for (Index i = system.unknowns.lower[0]; i <= system.unknowns.upper[0]; ++i) {
      Real total = 0;
      if (i > nodes.lower[0] && i < nodes.upper[0]) {
        const Block<Real> east(system.weights, i - 1, 1, nodes.lower[1]);
        for (Index j = 0; j < nodes.extent(1); ++j)
          total += east.below[j] + sign_ * east.level[j] + east.above[j];
      }
      conductances_.push_back(abs(total));
    }
  }

  [[nodiscard]] Index lines() const { return std::ssize(conductances_) - 1; }

  /// The share of the even line `from` in the value on line `to`, counting from the first unknown.
  [[nodiscard]] Real share(Index from, Index to) const {
    if (from < 0 || to < 0 || from >= lines() || to >= lines()) return 0;
    if (from == to) return 1;
    if (from != to - 1 && from != to + 1) return 0;
    return sign_ * conductances_[std::max(from, to)] / (conductances_[to] + conductances_[to + 1]);
  }

  /// Goes on to the even lines, where resistances add in series.
  void coarsen() {
    std::vector<Real> coarse{conductances_[0]};
    for (Index i = 1; i <= lines(); i += 2) {
      coarse.push_back(conductances_[i]);
      if (i < lines()) coarse.back() *= 1 - sign_ * share(i - 1, i);
    }
    conductances_ = std::move(coarse);
    sign_ = 1;
  }

private:
  Real sign_;
  std::vector<Real> conductances_; ///< Entry i lies between lines i − 1 and i.
};

/// Galerkin's product PᵀAP for the symmetric part of A. `coarse` must have the right size.
template <class Real>
void coarsen(const System<Real>& fine, const Interpolation<Real>& interpolation,
             Weights<Real>& coarse) {
  const Index origin = fine.unknowns.lower[0], first = fine.unknowns.lower[1];
  const bool symmetric = fine.weights.symmetric();
  for_each_line(coarse.nodes(), [&](Index line) {
    for (std::size_t k = 0; k < coarse.stored(); ++k) {
      const auto [step, dj] = offsets[k];
      Real* to = &coarse.plane(k)(line, first);
      std::fill_n(to, fine.length(), Real(0));
      const auto add = [&](const Real& factor, const Real* from) {
        along_line<Real>(fine.length(), [=](Index j) { to[j] += factor * from[j]; });
      };
      for (Index p = 2 * line - 1; p <= 2 * line + 1; ++p)
        for (Index q = p - 1; q <= p + 1; ++q) {
          Real factor =
              interpolation.share(2 * line, p) * interpolation.share(2 * (line + step), q);
          if (factor == 0) continue;
          if (!symmetric) {
            factor /= 2;
            add(factor, &fine.weights(origin + q, first + dj, p - q, -dj));
          }
          add(factor, &fine.weights(origin + p, first, q - p, dj));
        }
    }
  });
}

} // namespace farfield::curvilinear::detail
