#pragma once
/// Values on a Poisson grid, made ready for pictures and VTK files.

#include "chart.hpp"

#include <farfield/io/plot.hpp>

namespace poisson_program {

/// The nodes leave gaps at poles and seams, and between the last angle and the first. This closes
/// them: the value on such an end is the mean of the node beside it and that node's ghost.
class Drawing {
public:
  Drawing(const Chart& chart, io::Array<> values)
      : chart_(chart), values_(std::move(values.values)), closed_(chart.box()) {
    for (std::size_t a = 0; a < chart.axes.size(); ++a)
      closed_ = closed_.with(a, chart.axes[a].lower.wall ? 0 : -1,
                             chart.shape[a] + (chart.axes[a].upper.wall ? 0 : 1));
    ++closed_.upper[2];
  }

  [[nodiscard]] io::Array<> values() const {
    return chart_.tabulate(closed_, [&](const auto& node) { return value(node); });
  }

  [[nodiscard]] io::Array<> cartesian(std::size_t axis) const {
    return chart_.tabulate(closed_, [&](const auto& node) { return point(node)[axis]; });
  }

  /// A plane domain as it lies, the sphere as a map, and a solid cut along y = 0.
  [[nodiscard]] io::Plot plot(const std::string& title, const io::Scale& scale,
                              int contours) const {
    const bool map = !chart_.plane && !chart_.solid();
    const Index rows = closed_.extent(0),
                across = chart_.solid() ? closed_.extent(1) : closed_.extent(2);
    io::Mesh mesh;
    std::vector<double> shown;
    for (Index half = 0; half < (chart_.solid() ? 2 : 1); ++half) {
      Field<double, 2> x(rows, across), y(rows, across);
      for_each_point(x.box(), [&](const auto& at) {
        const Indices<3> node{closed_.lower[0] + at[0],
                              chart_.solid() ? closed_.lower[1] + at[1] : 0,
                              chart_.solid() ? 0 : at[1]};
        const Triple p = point(node), q = chart_.coordinates(node);
        constexpr double degrees = 180 / std::numbers::pi;
        x[at] = map ? q[2] * degrees : half == 0 ? p[0] : -p[0];
        y[at] = map ? 90 - q[0] * degrees : p[chart_.plane ? 1 : 2];
        shown.push_back(half == 0 ? value(node) : opposite(node));
      });
      const io::Mesh part = io::grid_mesh(x, y);
      for (const Index node : part.connectivity)
        mesh.connectivity.push_back(node + std::ssize(mesh.points));
      mesh.points.insert(mesh.points.end(), part.points.begin(), part.points.end());
    }
    io::Plot plot({.title = title + (chart_.solid() ? ", in the plane y = 0" : ""),
                   .x_label = map ? "longitude (degrees)" : "x",
                   .y_label = map            ? "latitude (degrees)"
                              : chart_.plane ? "y"
                                             : "z",
                   .equal = true});
    plot.fill(mesh, shown, scale);
    if (contours > 0) plot.contours(mesh, shown, contours);
    return plot;
  }

private:
  [[nodiscard]] Triple point(const Indices<3>& node) const {
    return chart_.position(chart_.coordinates(node));
  }

  [[nodiscard]] double value(Indices<3> node) const {
    const Indices<3>& shape = chart_.shape;
    for (std::size_t a = 0; a < chart_.axes.size(); ++a) {
      if (node[a] >= 0 && node[a] < shape[a]) continue;
      const poisson::Closure& end = chart_.axes[a].end(node[a] < 0 ? 0 : 1);
      node[a] = std::clamp<Index>(node[a], 0, shape[a] - 1);
      Indices<3> ghost = node;
      if (end.mirrors && chart_.solid())
        ghost[1] = shape[1] - 1 - node[1];
      else if (end.mirrors)
        ghost[2] = shape[2] - node[2] % shape[2];
      return (value(node) + (end.turns ? opposite(ghost) : value(ghost))) / 2;
    }
    return view(values_.data(), shape)(node[0], node[1], node[2] % shape[2]);
  }

  /// At θ + π, which lies between two angles if their number is odd.
  [[nodiscard]] double opposite(const Indices<3>& node) const {
    const auto [i, j, k] = node;
    return (value({i, j, k + chart_.shape[2] / 2}) + value({i, j, k + (chart_.shape[2] + 1) / 2})) /
           2;
  }

  Chart chart_;
  std::vector<double> values_;
  Box<3> closed_;
};

} // namespace poisson_program
