#pragma once
/// PNG pictures with axes, labels, a colour scale and a legend. Link farfield::io, or -lcairo.

#include <farfield/io/plot/frame.hpp>
#include <farfield/io/plot/grid.hpp>
#include <farfield/io/plot/triangles.hpp>

#include <functional>

FARFIELD_BEGIN_SETUP

namespace farfield::io {

/// Layers are drawn in the order of the calls, and copy their data. Values that are not finite
/// leave blanks. Labels are UTF-8. The colour bar shows the last scale given.
class Plot {
public:
  explicit Plot(Axes axes = {}) : axes_(std::move(axes)) {}

  /// Colours an array [x, y] whose first and last nodes lie at the ends of the ranges.
  Plot& heat_map(Array<> values, Range x, Range y, const Scale& scale = {}) {
    const Range range = adopt(scale, values);
    detail::RegularGrid grid(std::move(values), x, y);
    cover({{grid.x.low, grid.y.low}, {grid.x.high, grid.y.high}}, tight_);
    return add([grid = std::move(grid), colours = scale.colours, range](Canvas& c, const Area& a) {
      c.paint(detail::rasterise(grid, a), a, colours, range);
    });
  }

  /// Colours a mesh by the values at its points.
  Plot& fill(const Mesh& mesh, const Array<>& values, const Scale& scale = {}) {
    detail::check_mesh_values(mesh, values);
    cover(mesh.points, tight_);
    return add(
        [=, colours = scale.colours, range = adopt(scale, values)](Canvas& c, const Area& a) {
          c.paint(detail::rasterise(mesh, values, a), a, colours, range);
        });
  }

  /// Contours at the given levels. Those of a stream function are streamlines.
  Plot& contours(const Mesh& mesh, const Array<>& values, const std::vector<double>& levels,
                 const LineStyle& style = fine(1)) {
    detail::check_mesh_values(mesh, values);
    cover(mesh.points, tight_);
    return add_path(detail::contour_path(mesh, values, levels), style);
  }

  /// Contours at `count` evenly spaced levels.
  Plot& contours(const Mesh& mesh, const Array<>& values, int count = 20,
                 const LineStyle& style = fine(1)) {
    const auto [low, high] = detail::Bounds::of(values.values).range();
    std::vector<double> levels(static_cast<std::size_t>(std::max(count, 0)));
    for (int n = 0; n < count; ++n) levels[n] = std::lerp(low, high, (n + 0.5) / count);
    return contours(mesh, values, levels, style);
  }

  /// The outlines of a mesh's cells.
  Plot& edges(const Mesh& mesh, const LineStyle& style = fine(0.6)) {
    detail::check_mesh(mesh);
    cover(mesh.points, tight_);
    return add_path(detail::edge_path(mesh), style);
  }

  /// Streamlines, with arrows, of a velocity whose components are given as for heat_map.
  Plot& streamlines(Array<> u, Array<> v, Range x, Range y, const LineStyle& style = fine(1)) {
    const detail::RegularGrid along(std::move(u), x, y), across(std::move(v), x, y);
    cover({{x.low, y.low}, {x.high, y.high}}, tight_);
    return add_path(detail::Streamlines(along, across).trace(), style);
  }

  /// A curve, or scattered markers.
  Plot& line(const Array<>& x, const Array<>& y, LineStyle style = {}) {
    detail::Path path = detail::zip_points(x, y);
    if (style.closed && !path.empty()) path.push_back(path.front());
    if (!style.colour) style.colour = detail::line_colours[lines_++ % detail::line_colours.size()];
    cover(path, loose_);
    return add_path(std::move(path), style);
  }

  /// A filled polygon, such as a body in a flow.
  Plot& solid(const Array<>& x, const Array<>& y, Colour colour = Colour::hex(0xd4d4d4)) {
    add([path = detail::zip_points(x, y), colour](Canvas& c, const Area& a) {
      c.fill(to_pixels(path, a), colour);
    });
    return line(x, y, {.colour = black, .closed = true, .width = 1.2});
  }

  /// Writes the PNG file atomically.
  void save(const std::filesystem::path& path) const {
    const detail::Frame frame(axes_, shown(0, axes_.x_range), shown(1, axes_.y_range), scale_,
                              legend_);
    Canvas canvas = frame.background();
    canvas.clip(frame.area());
    for (const Layer& layer : layers_) layer(canvas, frame.area());
    canvas.unclip();
    frame.draw(canvas);
    canvas.save(path);
  }

private:
  using Canvas = detail::Canvas;
  using Area = detail::Area;
  using Layer = std::function<void(Canvas&, const Area&)>;
  using Extent = std::array<detail::Bounds, 2>;

  static LineStyle fine(double width) { return {.colour = Colour{0, 0, 0, 0.6}, .width = width}; }

  static detail::Path to_pixels(detail::Path path, const Area& area) {
    for (Point& p : path) p = area.pixel(p);
    return path;
  }

  Plot& add(Layer layer) {
    layers_.push_back(std::move(layer));
    return *this;
  }

  Plot& add_path(detail::Path path, const LineStyle& style) {
    if (!style.label.empty()) legend_.push_back(style);
    return add([path = std::move(path), style](Canvas& c, const Area& a) {
      detail::draw_line(c, to_pixels(path, a), style);
    });
  }

  /// Makes this the colour bar's scale, and returns its range.
  Range adopt(Scale scale, const Array<>& values) {
    auto bounds = detail::Bounds::of(values.values);
    if (scale.colours == Colours::diverging)
      bounds = detail::Bounds::of(std::array{bounds.low, -bounds.low, bounds.high, -bounds.high});
    if (scale.range) bounds = detail::Bounds::of(std::array{scale.range->low, scale.range->high});
    scale.range = bounds.range();
    scale_ = std::move(scale);
    return bounds.range();
  }

  [[nodiscard]] double scaled(std::size_t axis, double value) const {
    return (axis == 0 ? axes_.log_x : axes_.log_y) ? std::log10(value) : value;
  }

  void cover(const detail::Path& points, Extent& extent) const {
    for (const Point& p : points)
      for (std::size_t axis = 0; axis < 2; ++axis) extent[axis].include(scaled(axis, p[axis]));
  }

  /// Fields reach the axes; lines that stand out from them get a margin.
  [[nodiscard]] Range shown(std::size_t axis, const std::optional<Range>& chosen) const {
    if (chosen)
      return detail::Bounds::of(std::array{scaled(axis, chosen->low), scaled(axis, chosen->high)})
          .range();
    detail::Bounds all = tight_[axis];
    const detail::Bounds& lines = loose_[axis];
    const double span = std::max(all.high, lines.high) - std::min(all.low, lines.low);
    if (lines.low < all.low) all.include(lines.low - 0.04 * span);
    if (lines.high > tight_[axis].high) all.include(lines.high + 0.04 * span);
    return all.range();
  }

  Axes axes_;
  std::vector<Layer> layers_;
  std::optional<Scale> scale_;
  std::vector<LineStyle> legend_;
  Extent tight_, loose_;
  std::size_t lines_ = 0;
};

} // namespace farfield::io

FARFIELD_END_SETUP
