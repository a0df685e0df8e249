#pragma once
/// All that surrounds the data in a picture: axes, title, colour bar and legend.

#include <farfield/io/plot/canvas.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::io::detail {

/// Draws a path of pixels in a style.
inline void draw_line(Canvas& canvas, const Path& path, const LineStyle& style) {
  const Colour colour = style.colour.value_or(black);
  if (style.stroke != Stroke::none)
    canvas.stroke(path, colour, style.width, style.stroke == Stroke::dashed);
  if (!style.markers) return;
  // A rim of the opposite shade keeps markers visible on any background.
  const Colour rim = colour.red + colour.green + colour.blue > 2.4 ? black : white;
  for (const Point& p : path) canvas.dot(p, rim, 2.8 + style.width);
  for (const Point& p : path) canvas.dot(p, colour, 2 + style.width);
}

class Frame {
public:
  /// Sizes the picture round its labels. The scale, if any, has its range.
  Frame(const Axes& axes, Range x, Range y, std::optional<Scale> scale,
        std::vector<LineStyle> legend)
      : axes_(axes), scale_(std::move(scale)), legend_(std::move(legend)),
        area_{{x, axes.log_x}, {y, axes.log_y}} {
    const auto [across, down] = size_of_area();
    const double top = axes.title.empty() ? 22 : 52;
    area_.y.from = axes.y_down ? top : top + down;
    area_.y.to = axes.y_down ? top + down : top;
    Canvas ruler(1, 1);
    area_.x.from = widest(ruler, area_.y) + (axes.y_label.empty() ? 26 : 54);
    area_.x.to = area_.x.from + across;
    width_ = area_.right() + 8;
    if (scale_) {
      bar_ = {{{}, false, width_ + 12, width_ + 32},
              {scale_->range.value_or(Range{}), false, area_.bottom(), top}};
      width_ = bar_.right() + widest(ruler, bar_.y) + (scale_->label.empty() ? 10 : 40);
    }
    legend_left_ = width_ + 12;
    for (const LineStyle& entry : legend_)
      width_ = std::max(width_, legend_left_ + 42 + ruler.width_of(entry.label));
    width_ = std::max(width_ + 24, ruler.width_of(axes.title, title_size) + 32);
    height_ = std::max(area_.bottom() + (axes.x_label.empty() ? 40 : 66),
                       top + legend_step * static_cast<double>(legend_.size() + 1));
  }

  [[nodiscard]] const Area& area() const { return area_; }

  /// A blank picture of the right size, ruled if it shows only lines.
  [[nodiscard]] Canvas background() const {
    constexpr double largest = 4000;
    Canvas canvas(std::min(width_, largest), std::min(height_, largest));
    if (scale_ || axes_.equal) return canvas;
    const Colour faint = Colour::hex(0xe4e4e4);
    for (const Tick& tick : area_.x.ticks(x_gap))
      rule(canvas, {tick.pixel, area_.top()}, {tick.pixel, area_.bottom()}, faint);
    for (const Tick& tick : area_.y.ticks(y_gap))
      rule(canvas, {area_.left(), tick.pixel}, {area_.right(), tick.pixel}, faint);
    return canvas;
  }

  void draw(Canvas& canvas) const {
    outline(canvas, area_);
    for (const Tick& tick : area_.x.ticks(x_gap)) {
      rule(canvas, {tick.pixel, area_.bottom()}, {tick.pixel, area_.bottom() + 5});
      canvas.write(tick.label, {tick.pixel, area_.bottom() + 18});
    }
    draw_ticks(canvas, area_.y, area_.left(), -1);
    const double centre = (area_.left() + area_.right()) / 2;
    const double middle = (area_.top() + area_.bottom()) / 2;
    const double half_title = canvas.width_of(axes_.title, title_size) / 2;
    canvas.write(axes_.title, {std::max(centre, half_title + 16), 27}, {.size = title_size});
    canvas.write(axes_.x_label, {centre, area_.bottom() + 45}, {.size = label_size});
    canvas.write(axes_.y_label, {22, middle}, {.size = label_size, .upright = true});
    if (scale_) {
      draw_bar(canvas, scale_->colours);
      canvas.write(scale_->label, {legend_left_ - 24, middle},
                   {.size = label_size, .upright = true});
    }
    for (double y = area_.top() + 12; LineStyle entry : legend_) {
      const bool markers = std::exchange(entry.markers, false);
      if (const Colour c = entry.colour.value_or(black); c.red + c.green + c.blue > 2.7)
        canvas.stroke({{legend_left_ - 3, y}, {legend_left_ + 35, y}}, grey, 16);
      draw_line(canvas, {{legend_left_, y}, {legend_left_ + 32, y}}, entry);
      entry.markers = markers;
      draw_line(canvas, {{legend_left_ + 16, y}}, entry);
      canvas.write(entry.label, {legend_left_ + 42, y}, {.anchor = 0});
      y += legend_step;
    }
  }

private:
  static constexpr double title_size = 19, label_size = 16, legend_step = 24;
  static constexpr double x_gap = 85, y_gap = 45;

  [[nodiscard]] std::array<double, 2> size_of_area() const {
    const double aspect = area_.y.span() / area_.x.span();
    if (!axes_.equal || aspect < 0.1 || aspect > 6) return {840, 540};
    const double across = std::min(1000.0, 700 / aspect);
    return {std::round(across), std::round(across * aspect)};
  }

  static double widest(Canvas& canvas, const Axis& axis) {
    double width = 0;
    for (const Tick& tick : axis.ticks(y_gap)) width = std::max(width, canvas.width_of(tick.label));
    return width;
  }

  /// A line through the centres of pixels, which stays sharp.
  static void rule(Canvas& canvas, const Point& from, const Point& to, Colour colour = black) {
    const auto centred = [](const Point& p) {
      return Point{std::round(p[0]) - 0.5, std::round(p[1]) - 0.5};
    };
    canvas.stroke({centred(from), centred(to)}, colour, 1);
  }

  static void outline(Canvas& canvas, const Area& a) {
    for (const double y : {a.top(), a.bottom()}) rule(canvas, {a.left(), y}, {a.right(), y});
    for (const double x : {a.left(), a.right()}) rule(canvas, {x, a.top()}, {x, a.bottom()});
  }

  /// The ticks of a vertical axis at `x`, to its left (side -1) or its right (side 1).
  static void draw_ticks(Canvas& canvas, const Axis& axis, double x, double side) {
    for (const Tick& tick : axis.ticks(y_gap)) {
      rule(canvas, {x, tick.pixel}, {x + 5 * side, tick.pixel});
      canvas.write(tick.label, {x + 9 * side, tick.pixel}, {.anchor = (1 - side) / 2});
    }
  }

  void draw_bar(Canvas& canvas, Colours colours) const {
    Raster ramp{static_cast<int>(bar_.x.length()), static_cast<int>(bar_.y.length())};
    for (int row = 0; row < ramp.height; ++row)
      std::fill_n(&ramp(0, row), ramp.width, bar_.y.value(bar_.top() + row + 0.5));
    canvas.paint(ramp, bar_, colours, bar_.y.range);
    outline(canvas, bar_);
    draw_ticks(canvas, bar_.y, bar_.right(), 1);
  }

  Axes axes_;
  std::optional<Scale> scale_;
  std::vector<LineStyle> legend_;
  Area area_, bar_;
  double width_ = 0, height_ = 0, legend_left_ = 0;
};

} // namespace farfield::io::detail

FARFIELD_END_SETUP
