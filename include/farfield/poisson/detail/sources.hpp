#pragma once
/// The right-hand side of the difference equations, one ring of nodes at a time.

#include <farfield/grid/view.hpp>
#include <farfield/poisson/detail/line.hpp>

#include <span>

namespace farfield::poisson::detail {

/// The arrays of one solve. A two-dimensional problem has one column.
template <class Real>
struct Inputs {
  View<const Real, 3> f;
  std::array<View<const Real, 2>, 4> walls; ///< empty where the data are zero
};

/// Weights f by w and boundary data by the metric. The walls of the first axis fill the outer
/// slots; those of the second are added to f in the columns whose equations they enter.
template <class Real>
class Sources {
public:
  explicit Sources(const Problem<Real>& problem) : problem_(problem) {
    uniform_ = std::ranges::count(problem.ring_weight, Real(0)) == problem.angles();
    for (std::size_t wall = 0; wall < 4; ++wall) {
      if (!problem.has_wall(wall)) continue;
      const auto [alpha, beta] = problem.condition(wall);
      scales_[wall] = problem.metric(wall);
      if (beta == 0) std::ranges::fill(scales_[wall], Real(1));
      if (wall < 2) continue;

      const Line<Real> line(problem, 1);
      const std::size_t end = wall % 2;
      const Index edge = problem.axes[1].end_node(end), inside = end == 0 ? edge + 1 : edge - 1;
      if (beta != 0) {
        caps_.push_back(
            {wall, edge, line.row(edge).source[2 * end] / line.row(edge).source[1], false});
        continue;
      }
      // Given values stay in their column, which no block touches, and enter the next.
      BandRow<Real> next = line.row(inside).fixed;
      caps_.push_back({wall, edge, 1 / alpha, true});
      caps_.push_back(
          {wall, inside, -next.towards(end) / line.row(inside).source[1] / alpha, false});
    }
  }

  void fill(const Inputs<Real>& inputs, Index slot, Index column, std::span<Real> ring) const {
    const Index i = slot - 1, angles = problem_.angles();
    if (i < 0 || i == problem_.rows()) {
      const auto& data = inputs.walls[i >= 0];
      const auto& scale = scales_[i >= 0];
      const bool plane = problem_.axes.size() == 1;
      for (Index k = 0; k < angles; ++k)
        ring[k] = data.size() == 0 ? Real(0) : Real(data(column, k) * scale[plane ? k : column]);
      return;
    }

    Real weight = problem_.weight(i, column);
    for (const Cap& cap : caps_)
      if (cap.column == column && cap.replaces) weight = 0;
    const Real* f = &inputs.f(i, column, 0);
    const Index stride = inputs.f.strides()[2];
    if (stride == 1 && uniform_)
      in_lanes<Real>(0, angles,
                     [out = ring.data(), f, weight](Index k) { out[k] = weight * f[k]; });
    else
      in_lanes<Real>(0, angles,
                     [out = ring.data(), extra = problem_.ring_weight.data(), f, stride,
                      weight](Index k) { out[k] = (weight + extra[k]) * f[k * stride]; });

    for (const Cap& cap : caps_)
      if (const auto& data = inputs.walls[cap.wall]; cap.column == column && data.size() > 0)
        for (Index k = 0; k < angles; ++k) ring[k] += cap.gain * scales_[cap.wall][i] * data(i, k);
  }

private:
  struct Cap {
    std::size_t wall;
    Index column;
    Real gain;
    bool replaces;
  };

  Problem<Real> problem_;
  bool uniform_;
  std::array<std::vector<Real>, 4> scales_;
  std::vector<Cap> caps_;
};

} // namespace farfield::poisson::detail
