#pragma once
/// A problem reduced to numbers, so that the solvers below it are compiled once for all domains.

#include <farfield/dsl/error.hpp>
#include <farfield/dsl/real_number.hpp>
#include <farfield/numeric/loops.hpp>
#include <farfield/poisson/axis.hpp>
#include <farfield/poisson/options.hpp>

#include <cmath>
#include <limits>
#include <vector>

namespace farfield::poisson::detail {

using numeric::detail::in_lanes;
using numeric::detail::in_threads;

using farfield::detail::pi;

template <class Real>
bool is_finite(const Real& value) {
  using std::isfinite;
  return isfinite(value);
}

/// One coordinate's share of w∇² at a point, second·∂² + first·∂ + angular·∂²/∂θ², and of w.
template <class Real>
struct Coefficients {
  Real second{}, first{}, angular{}, weight{};
};

template <class Real>
struct SampledAxis {
  std::array<Closure, 2> ends;
  Real spacing;
  std::vector<Coefficients<Real>> slots; ///< the nodes between two ghosts; zero beyond a wall

  [[nodiscard]] Index size() const { return std::ssize(slots) - 2; }
  [[nodiscard]] const Coefficients<Real>& at(Index node) const { return slots[node + 1]; }
  [[nodiscard]] Index end_node(std::size_t end) const { return end == 0 ? 0 : size() - 1; }
};

template <class Real>
struct Problem {
  std::vector<SampledAxis<Real>> axes; ///< all but θ
  std::vector<Real> ring_weight;       ///< θ's share of w, at each angle
  Options<Real> options;
  Real ring_mean = 0, ring_ripple = 0; ///< that share is mean + ripple·cos 2θ
  std::vector<Real> conductivity = {}; ///< β of ∇·(β∇u) along the first axis, if it is not 1

  [[nodiscard]] Index rows() const { return axes[0].size(); }
  [[nodiscard]] Index columns() const { return axes.size() > 1 ? axes[1].size() : 1; }
  [[nodiscard]] Index angles() const { return std::ssize(ring_weight); }
  [[nodiscard]] Index modes() const { return angles() / 2 + 1; }

  /// The share of w that does not depend on θ.
  [[nodiscard]] Real weight(Index i, Index j) const {
    return axes[0].at(i).weight + (axes.size() > 1 ? axes[1].at(j).weight : Real(0));
  }

  /// Walls are numbered as in `Wall`.
  [[nodiscard]] bool has_wall(std::size_t wall) const {
    return wall / 2 < axes.size() && axes[wall / 2].ends[wall % 2].wall;
  }

  [[nodiscard]] std::array<std::optional<Condition<Real>>, 4> named_conditions() const {
    return {options.inner, std::nullopt, options.bottom, options.top};
  }

  [[nodiscard]] Condition<Real> condition(std::size_t wall) const {
    return named_conditions()[wall].value_or(options.boundary);
  }

  /// Length per unit of the coordinate normal to a wall, at each point of the wall: along the
  /// other axis in three dimensions, along θ in two.
  [[nodiscard]] std::vector<Real> metric(std::size_t wall) const {
    using std::sqrt;
    const auto& normal = axes[wall / 2];
    const auto& here = normal.at(normal.end_node(wall % 2));
    std::vector<Real> result;
    if (axes.size() == 1)
      result = ring_weight;
    else
      for (Index k = 0; k < axes[1 - wall / 2].size(); ++k)
        result.push_back(axes[1 - wall / 2].at(k).weight);
    for (Real& value : result) value = sqrt((value + here.weight) / here.second);
    return result;
  }

  /// A Robin condition separates only if the metric is the same all along its wall.
  [[nodiscard]] bool separates(std::size_t wall) const {
    if (!has_wall(wall) || condition(wall).alpha == 0 || condition(wall).beta == 0) return true;
    const auto lengths = metric(wall);
    return std::ranges::count(lengths, lengths.front()) == std::ssize(lengths);
  }

  [[nodiscard]] Real mean_metric(std::size_t wall) const {
    const auto lengths = metric(wall);
    Real sum = 0;
    for (const Real& length : lengths) sum += length;
    return sum / Real(lengths.size());
  }

  [[nodiscard]] bool singular() const {
    for (std::size_t wall = 0; wall < 4; ++wall)
      if (has_wall(wall) && condition(wall).alpha != 0) return false;
    return options.sigma == 0;
  }

  /// Below some 16,000 points each, waking the threads costs what they save.
  [[nodiscard]] int threads() const {
    if (options.threads > 0) return options.threads;
    const Index useful = rows() * columns() * angles() / 16384;
    return static_cast<int>(std::clamp<Index>(useful, 1, numeric::detail::available_threads()));
  }

  void check() const {
    if (options.order != 2 && options.order != 4)
      throw InputError("the order must be 2 or 4, not ", options.order);
    if (options.order == 4 && axes.size() > 1)
      throw InputError("order 4 is for two-dimensional domains; this one has order 2");
    if (!is_finite(options.sigma)) throw InputError("sigma must be finite, not ", options.sigma);
    if (options.threads < 0) throw InputError("a solve cannot use ", options.threads, " threads");
    for (std::size_t wall = 0; wall < 4; ++wall) {
      if (!has_wall(wall)) {
        if (!named_conditions()[wall]) continue;
        throw InputError("a condition is given for the ", wall_names[wall],
                         " wall, but the domain has none");
      }
      const auto [alpha, beta] = condition(wall);
      if (!is_finite(alpha) || !is_finite(beta) || (alpha == 0 && beta == 0))
        throw InputError("alpha and beta on the ", wall_names[wall],
                         " wall must be finite and not both zero, not ", alpha, " and ", beta);
      if (!separates(wall) && wall != static_cast<std::size_t>(Wall::outer))
        throw InputError("a Robin condition on the ", wall_names[wall],
                         " wall needs grid lines that are equally far apart all along it");
    }
  }
};

} // namespace farfield::poisson::detail
