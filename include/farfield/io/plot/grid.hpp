#pragma once
/// Values on a regular grid, as pixels and as streamlines.

#include <farfield/io/plot/canvas.hpp>

namespace farfield::io::detail {

/// Values at evenly spaced nodes, the first and last of which lie at the ends of the ranges.
struct RegularGrid {
  Array<> values;
  Range x, y;

  RegularGrid(Array<> nodes, Range x_range, Range y_range)
      : values(std::move(nodes)), x(widened(x_range)), y(widened(y_range)) {
    if (values.view<2>().size() == 0)
      throw InputError("cannot draw an array of shape ", describe(values.shape));
  }

  /// Bilinear; NaN outside the grid.
  [[nodiscard]] double at(const Point& p) const {
    const double s = (p[0] - x.low) / (x.high - x.low), t = (p[1] - y.low) / (y.high - y.low);
    if (!(s >= 0 && s <= 1 && t >= 0 && t <= 1)) return NAN;
    const Index rows = values.shape[0], columns = values.shape[1];
    const double row = s * static_cast<double>(rows - 1);
    const double column = t * static_cast<double>(columns - 1);
    const auto i = static_cast<Index>(row), j = static_cast<Index>(column);
    const double a = row - static_cast<double>(i), b = column - static_cast<double>(j);
    const double* const v = &values.values[i * columns + j];
    const Index down = i + 1 < rows ? columns : 0, across = j + 1 < columns ? 1 : 0;
    return (1 - a) * ((1 - b) * v[0] + b * v[across]) +
           a * ((1 - b) * v[down] + b * v[down + across]);
  }

private:
  /// A single row of nodes is drawn one unit wide.
  static Range widened(Range r) { return r.low == r.high ? Range{r.low - 0.5, r.high + 0.5} : r; }
};

/// Where several nodes share a pixel it shows their mean, so that short waves do not alias.
inline Raster rasterise(const RegularGrid& grid, const Area& area) {
  const auto samples = [](const Axis& axis, Range range, Index nodes) {
    const double pixels = std::abs(axis.pixel(range.high) - axis.pixel(range.low));
    return static_cast<int>(std::fmin(std::floor(static_cast<double>(nodes) / pixels) + 1, 16));
  };
  const int across = samples(area.x, grid.x, grid.values.shape[0]);
  const int down = samples(area.y, grid.y, grid.values.shape[1]);
  Raster raster{static_cast<int>(area.x.length()), static_cast<int>(area.y.length())};
  for (int column = 0; column < raster.width; ++column)
    for (int row = 0; row < raster.height; ++row) {
      double sum = 0;
      for (int a = 0; a < across; ++a)
        for (int b = 0; b < down; ++b)
          sum += grid.at({area.x.value(area.left() + column + (a + 0.5) / across),
                          area.y.value(area.top() + row + (b + 0.5) / down)});
      raster(column, row) = sum / (across * down);
    }
  return raster;
}

/// Evenly spread streamlines: each ends where it enters a cell of a coarse grid that another holds.
class Streamlines {
public:
  Streamlines(const RegularGrid& u, const RegularGrid& v)
      : u_(u), v_(v), width_(std::abs(u.x.high - u.x.low)), height_(std::abs(u.y.high - u.y.low)),
        cell_(std::max(width_, height_) / cells) {}

  Path trace() {
    Path all;
    // Coarse seeds first, so that long lines are drawn before short ones fill the gaps.
    for (const int stride : {8, 3, 1})
      for (int i = stride / 2; i < cells; i += stride)
        for (int j = stride / 2; j < cells; j += stride)
          add_line({std::min(u_.x.low, u_.x.high) + (i + 0.5) * cell_,
                    std::min(u_.y.low, u_.y.high) + (j + 0.5) * cell_},
                   all);
    return all;
  }

private:
  static constexpr int cells = 44, steps_per_cell = 6;

  [[nodiscard]] Point direction(const Point& p) const {
    const double u = u_.at(p), v = v_.at(p), speed = std::hypot(u, v);
    return {u / speed, v / speed};
  }

  int& owner(const Point& p) {
    return owners_[static_cast<std::size_t>(std::abs(p[0] - u_.x.low) / cell_) * (cells + 1) +
                   static_cast<std::size_t>(std::abs(p[1] - u_.y.low) / cell_)];
  }

  /// Follows the flow by the midpoint rule. Returns whether the line came back to its start.
  bool follow(Path& line, double step) {
    const Point start = line.back();
    for (int n = 0; n < 8 * cells * steps_per_cell; ++n) {
      const Point p = line.back(), first = direction(p);
      const Point d = direction({p[0] + step / 2 * first[0], p[1] + step / 2 * first[1]});
      const Point next{p[0] + step * d[0], p[1] + step * d[1]};
      const bool turns_back = !(first[0] * d[0] + first[1] * d[1] > 0);
      if (turns_back || !is_finite(direction(next)) || (owner(next) != 0 && owner(next) != line_))
        return false;
      owner(next) = line_;
      const bool home = n > 2 * steps_per_cell &&
                        std::hypot(next[0] - start[0], next[1] - start[1]) < std::abs(step);
      line.push_back(home ? start : next);
      if (home) return true;
    }
    return false;
  }

  void add_line(const Point& seed, Path& all) {
    if (!is_finite(direction(seed)) || owner(seed) != 0) return;
    ++line_;
    Path line{seed};
    const bool closed = follow(line, -cell_ / steps_per_cell);
    std::ranges::reverse(line);
    if (!closed) follow(line, cell_ / steps_per_cell);
    if (!closed && std::ssize(line) < Index{5} * steps_per_cell) {
      std::ranges::replace(owners_, line_, 0);
      return;
    }
    const Point tip = line[line.size() / 2], d = direction(tip);
    const auto barb = [&](double side) -> Point {
      return {tip[0] - cell_ * (0.45 * d[0] + side * d[1]),
              tip[1] - cell_ * (0.45 * d[1] - side * d[0])};
    };
    all.insert(all.end(), line.begin(), line.end());
    all.insert(all.end(), {pen_up, barb(0.2), tip, barb(-0.2), pen_up});
  }

  const RegularGrid &u_, &v_;
  double width_, height_, cell_;
  std::vector<int> owners_ = std::vector<int>(std::size_t{cells + 1} * (cells + 1));
  int line_ = 0;
};

} // namespace farfield::io::detail
