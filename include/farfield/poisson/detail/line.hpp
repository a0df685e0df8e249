#pragma once
/// The difference equations along one axis, boundary conditions included.

#include <farfield/numeric/pencil.hpp>
#include <farfield/poisson/detail/problem.hpp>
#include <farfield/poisson/detail/stencils.hpp>

namespace farfield::poisson::detail {

using numeric::detail::BandRow;
using numeric::detail::Member;
using numeric::detail::Pencil;

/// The rows of second·U'' + first·U' = F. Beyond a wall, F stands for the boundary data, times
/// the metric unless the condition is Dirichlet's.
template <class Real>
class Line {
public:
  Line(const Problem<Real>& problem, std::size_t axis)
      : axis_(problem.axes[axis]), order_(problem.options.order) {
    std::array<bool, 2> one_sided{};
    Index needed = 3, reach = 0;
    for (Index i = 0; i < axis_.size(); ++i) base_.rows.push_back(interior(i));
    for (std::size_t end = 0; end < 2; ++end) {
      base_.reflects[end] = !axis_.ends[end].wall;
      one_sided[end] = axis_.ends[end].wall && problem.condition(2 * axis + end).beta != 0 &&
                       (order_ == 4 || ghost_is_weak(end));
      if (one_sided[end]) needed = std::max(needed, (reach += order_) + 1);
    }
    if (axis_.size() < needed)
      throw InputError("order ", order_, " with these boundary conditions needs at least ", needed,
                       " nodes on axis ", axis, ", not ", axis_.size());
    for (std::size_t end = 0; end < 2; ++end)
      if (axis_.ends[end].wall)
        close(end, problem.condition(2 * axis + end), problem.mean_metric(2 * axis + end),
              one_sided[end]);
    if (!problem.conductivity.empty()) conduct(problem.conductivity);
  }

  [[nodiscard]] const auto& row(Index i) const { return base_.rows[i]; }

  /// The equations with (fixed + λ·scaled)U added to the operator. Both are functions of a node's
  /// Coefficients. Such a term is weighted just as F is.
  [[nodiscard]] Pencil<Real> pencil(const auto& fixed, const auto& scaled) const {
    Pencil<Real> result = base_;
    for (Index i = 0; i < axis_.size(); ++i)
      for (Index k = 0; k < 3; ++k) {
        const Index slot = i + k;
        if (slot == 0 ? axis_.ends[0].wall : slot > axis_.size() && axis_.ends[1].wall) continue;
        auto& row = result.rows[i];
        const auto add = [&](BandRow<Real>& to, const Real& term) {
          to.sum += row.source[k] * term;
          if (k != 1) to.towards(k / 2) += row.source[k] * term;
        };
        add(row.fixed, fixed(axis_.slots[slot]));
        add(row.scaled, scaled(axis_.slots[slot]));
      }
    return result;
  }

  /// For a line without Dirichlet or Robin ends: weights ω on the slots of F such that there is a
  /// solution just when Σ ωF = 0. They are the scheme's own quadrature rule, of its own order.
  [[nodiscard]] std::vector<Real> quadrature() const {
    const Index n = axis_.size();
    const auto crossing = [&](std::size_t end, Index depth) {
      Real sum = 0;
      for (Index k = std::max<Index>(depth - 1, 0); k < std::ssize(base_.tails[end]); ++k)
        sum += base_.tails[end][k];
      return sum;
    };
    // Rows sum to zero, so the left null vector l balances the entries that cross each gap
    // between nodes. It is p + q·l[n-1], because a wide last row crosses gaps before its turn.
    std::vector<Real> p{Real(1)}, q{Real(0)};
    for (Index i = 0; i + 1 < n; ++i) {
      const Real &up = row(i).fixed.upper, &down = row(i + 1).fixed.lower;
      p.push_back((p[i] * up + crossing(0, i)) / down);
      q.push_back((q[i] * up - crossing(1, n - 2 - i)) / down);
    }
    const Real last = p.back() / (1 - q.back());
    std::vector<Real> weights(n + 2);
    for (Index i = 0; i < n; ++i)
      for (Index k = 0; k < 3; ++k) {
        const Index slot = std::clamp(i + k, Index{base_.reflects[0]}, n + !base_.reflects[1]);
        weights[slot] += (p[i] + q[i] * last) * row(i).source[k];
      }
    return weights;
  }

private:
  using Row = typename Pencil<Real>::Row;

  [[nodiscard]] Row interior(Index i) const {
    const auto drift = [&](Index node) -> Real {
      return axis_.at(node).first / axis_.at(node).second;
    };
    const bool on_wall = i == 0 ? axis_.ends[0].wall : i + 1 == axis_.size() && axis_.ends[1].wall;
    const Relation<Real> relation =
        order_ == 2 || on_wall
            ? central_relation<Real>(axis_.spacing, drift(i))
            : compact_relation<Real>(axis_.spacing, drift(i - 1), drift(i), drift(i + 1));
    Row result{{relation.lower, Real(0), relation.upper}, {}, {}};
    for (Index k = 0; k < 3; ++k)
      if (relation.source[k] != 0)
        result.source[k] = relation.source[k] / axis_.at(i + k - 1).second;
    return result;
  }

  /// Round a hole smaller than a step the ghost's weight dwindles and then changes sign, so that
  /// a condition imposed through the ghost would be lost.
  [[nodiscard]] bool ghost_is_weak(std::size_t end) const {
    BandRow<Real> wall = row(axis_.end_node(end)).fixed;
    return 3 * wall.towards(end) < wall.towards(1 - end);
  }

  void close(std::size_t end, const Condition<Real>& condition, const Real& metric,
             bool one_sided) {
    Row& row = base_.rows[axis_.end_node(end)];
    const auto& [alpha, beta] = condition;
    if (beta != 0 && !one_sided) {
      // The central difference of the condition gives the ghost, which leaves the equation.
      const Real ghost = std::exchange(row.fixed.towards(end), Real(0));
      const Real gain = -ghost / (beta * central_slope<Real>(axis_.spacing));
      row.fixed.towards(1 - end) += ghost;
      row.fixed.sum = gain * alpha * metric;
      row.source[2 * end] = gain;
      return;
    }
    row = Row{};
    row.source[2 * end] = 1;
    row.fixed.sum = one_sided ? Real(alpha * metric) : alpha;
    if (!one_sided) return;
    const auto slope = outward_slope<Real>(axis_.spacing, order_);
    row.fixed.towards(1 - end) = beta * slope[0];
    for (Index k = 1; k < order_; ++k) base_.tails[end].push_back(beta * slope[k]);
  }

  /// On the disk each entry of the second-order scheme is the flux through one face of a cell, so
  /// ∇·(β∇u) multiplies it by β there. The flux through the wall takes β on the wall.
  void conduct(const std::vector<Real>& beta) {
    for (Index i = 0; i + 1 < axis_.size(); ++i) {
      const Real face = (beta[i] + beta[i + 1]) / 2;
      base_.rows[i].fixed.upper *= face;
      base_.rows[i + 1].fixed.lower *= face;
    }
    if (Row& wall = base_.rows.back(); wall.source[1] != 0) {
      wall.fixed.sum *= beta.back();
      wall.source[2] *= beta.back();
    }
  }

  SampledAxis<Real> axis_;
  int order_;
  Pencil<Real> base_;
};

/// What ∂²/∂θ² multiplies Fourier mode n by.
template <class Real>
Real angular_symbol(const Problem<Real>& problem, Index n) {
  using std::sin;
  if (problem.options.angular == Angular::spectral) return -Real(n * n);
  const Real step = 2 * pi<Real>() / Real(problem.angles());
  const Real half = sin(Real(n) * step / 2);
  return -4 * central_relation<Real>(step, Real(0)).upper * half * half;
}

} // namespace farfield::poisson::detail
