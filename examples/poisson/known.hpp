#pragma once
/// The problem that `poisson` solves when it is given no data.

#include "chart.hpp"

namespace poisson_program {

/// u = exp((x + y + z)/L), where L is the domain's reach from the origin. A periodic cylinder has
/// sin(2πz/height) in place of z/L.
class KnownSolution {
public:
  KnownSolution(const Chart& chart, bool periodic) : chart_(chart) {
    for_each_point(chart.box().with(0, chart.shape[0] - 1, chart.shape[0]), [&](const auto& node) {
      const auto [x, y, z] = chart.position(chart.coordinates(node));
      reach_ = std::max(reach_, std::hypot(x, y, z));
    });
    if (periodic) wavenumber_ = 2 * std::numbers::pi / chart.axes[1].to;
  }

  [[nodiscard]] io::Array<> solution() const {
    return chart_.tabulate(chart_.box(), [&](const auto& node) { return value(at(node)); });
  }

  [[nodiscard]] io::Array<> source(double sigma) const {
    return chart_.tabulate(chart_.box(), [&](const auto& node) {
      const Triple p = at(node);
      const auto [height, slope, curvature] = vertical(p[2]);
      const double t = (p[0] + p[1] + p[2]) / reach_, area = reach_ * reach_;
      const double laplacian = chart_.plane     ? 2 / area
                               : chart_.solid() ? 2 / area + slope * slope + curvature
                                                : (3 - t * t - 2 * t) / area;
      return (laplacian - sigma) * value(p);
    });
  }

  /// g on a wall, in C order.
  [[nodiscard]] std::vector<double> data(std::size_t wall,
                                         const poisson::Condition<double>& condition) const {
    const std::size_t axis = wall / 2;
    const Index edge = wall % 2 == 0 ? 0 : chart_.shape[axis] - 1;
    const double step =
        (wall % 2 == 0 ? -1e-6 : 1e-6) * (chart_.axes[axis].to - chart_.axes[axis].from);
    const auto g = [&](const Indices<3>& node) {
      // The coordinates are orthogonal, so the grid line that leaves the wall is its normal.
      Triple in = chart_.coordinates(node), out = in;
      in[axis] -= step;
      out[axis] += step;
      Triple n = chart_.position(out);
      std::ranges::transform(n, chart_.position(in), n.begin(), std::minus{});
      const Triple p = at(node);
      const double slope =
          ((n[0] + n[1]) / reach_ + n[2] * vertical(p[2])[1]) / std::hypot(n[0], n[1], n[2]);
      return (condition.alpha + condition.beta * slope) * value(p);
    };
    return chart_.tabulate(chart_.box().with(axis, edge, edge + 1), g).values;
  }

private:
  [[nodiscard]] Triple at(const Indices<3>& node) const {
    return chart_.position(chart_.coordinates(node));
  }

  /// The exponent's term in z, and its two derivatives.
  [[nodiscard]] Triple vertical(double z) const {
    const double k = wavenumber_;
    if (k == 0) return {z / reach_, 1 / reach_, 0};
    return {std::sin(k * z), k * std::cos(k * z), -k * k * std::sin(k * z)};
  }

  [[nodiscard]] double value(const Triple& p) const {
    return std::exp((p[0] + p[1]) / reach_ + vertical(p[2])[0]);
  }

  Chart chart_;
  double reach_ = 0, wavenumber_ = 0;
};

} // namespace poisson_program
