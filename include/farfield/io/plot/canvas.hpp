#pragma once
/// The few things that pictures ask of cairo. Positions are pixels from the top left.

#include <farfield/io/atomic_file.hpp>
#include <farfield/io/plot/axis.hpp>

#include <cairo/cairo.h>

#include <memory>
#include <numbers>

FARFIELD_BEGIN_SETUP

namespace farfield::io::detail {

/// Points joined in order. One that is not finite lifts the pen.
using Path = std::vector<Point>;
inline constexpr Point pen_up{NAN, NAN};

inline bool is_finite(const Point& p) { return std::isfinite(p[0]) && std::isfinite(p[1]); }

/// Values at the pixels of a rectangle, row by row. NaN is transparent.
struct Raster {
  int width, height;
  std::vector<double> values = std::vector<double>(static_cast<std::size_t>(width) * height, NAN);

  double& operator()(int column, int row) {
    return values[static_cast<std::size_t>(row) * width + column];
  }
};

struct TextStyle {
  double size = 15;
  double anchor = 0.5; ///< 0 starts the text at its position, 1 ends it there.
  bool upright = false;
};

class Canvas {
  using Surface = std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)>;

public:
  Canvas(double width, double height)
      : surface_(cairo_image_surface_create(CAIRO_FORMAT_RGB24, static_cast<int>(width),
                                            static_cast<int>(height)),
                 cairo_surface_destroy),
        pen_(cairo_create(surface_.get()), cairo_destroy) {
    use(white);
    cairo_paint(pen());
    cairo_select_font_face(pen(), "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    cairo_font_options_t* const options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY); // files have no subpixels
    cairo_set_font_options(pen(), options);
    cairo_font_options_destroy(options);
    cairo_set_line_join(pen(), CAIRO_LINE_JOIN_ROUND);
  }

  /// Confines drawing to the area, until unclip().
  void clip(const Area& area) {
    cairo_rectangle(pen(), area.left(), area.top(), area.x.length(), area.y.length());
    cairo_clip(pen());
  }
  void unclip() { cairo_reset_clip(pen()); }

  void stroke(const Path& path, Colour colour, double width, bool dashed = false) {
    const std::array dashes{4 * width, 2.5 * width};
    cairo_set_dash(pen(), dashes.data(), dashed ? 2 : 0, 0);
    cairo_set_line_width(pen(), width);
    trace(path);
    use(colour);
    cairo_stroke(pen());
  }

  void fill(const Path& path, Colour colour) {
    trace(path);
    use(colour);
    cairo_fill(pen());
  }

  void dot(const Point& centre, Colour colour, double radius) {
    if (!is_finite(centre)) return;
    cairo_new_path(pen());
    cairo_arc(pen(), near(centre[0]), near(centre[1]), radius, 0, 2 * std::numbers::pi);
    use(colour);
    cairo_fill(pen());
  }

  /// Stretches the raster over the area, coloured by the scale.
  void paint(const Raster& raster, const Area& area, Colours colours, Range range) {
    const Surface image(
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, raster.width, raster.height),
        cairo_surface_destroy);
    check(cairo_surface_status(image.get()));
    auto* pixel = reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(image.get()));
    const auto byte = [](double part) {
      return static_cast<std::uint32_t>(std::lrint(255 * part));
    };
    for (const double value : raster.values) {
      if (!std::isnan(value)) {
        const Colour c = colour_at(colours, (value - range.low) / (range.high - range.low));
        *pixel = 0xff000000U | byte(c.red) << 16 | byte(c.green) << 8 | byte(c.blue);
      }
      ++pixel;
    }
    cairo_surface_mark_dirty(image.get());
    cairo_save(pen());
    cairo_translate(pen(), area.left(), area.top());
    cairo_scale(pen(), area.x.length() / raster.width, area.y.length() / raster.height);
    cairo_set_source_surface(pen(), image.get(), 0, 0);
    cairo_paint(pen());
    cairo_restore(pen());
  }

  double width_of(std::string_view text, double size = TextStyle{}.size) {
    cairo_text_extents_t extents{};
    cairo_set_font_size(pen(), size);
    cairo_text_extents(pen(), printable(text).c_str(), &extents);
    return std::ceil(extents.x_advance);
  }

  /// Writes one line whose middle height is at the position.
  void write(std::string_view text, const Point& at, TextStyle style = {}) {
    const double width = width_of(text, style.size);
    use(black);
    cairo_save(pen());
    cairo_translate(pen(), at[0], at[1]);
    if (style.upright) cairo_rotate(pen(), -std::numbers::pi / 2);
    cairo_move_to(pen(), -style.anchor * width, 0.36 * style.size);
    cairo_show_text(pen(), printable(text).c_str());
    cairo_restore(pen());
    cairo_new_path(pen());
  }

  void save(const std::filesystem::path& path) {
    check(cairo_status(pen()));
    std::string png;
    const auto append = [](void* text, const unsigned char* bytes, unsigned count) {
      static_cast<std::string*>(text)->append(reinterpret_cast<const char*>(bytes), count);
      return CAIRO_STATUS_SUCCESS;
    };
    check(cairo_surface_write_to_png_stream(surface_.get(), append, &png));
    write_file(path, png);
  }

private:
  cairo_t* pen() { return pen_.get(); }
  void use(Colour c) { cairo_set_source_rgba(pen(), c.red, c.green, c.blue, c.opacity); }

  /// cairo's fixed-point arithmetic overflows far outside the picture.
  static double near(double pixel) { return std::clamp(pixel, -6e4, 6e4); }

  void trace(const Path& path) {
    cairo_new_path(pen());
    for (const Point& p : path) {
      if (is_finite(p))
        cairo_line_to(pen(), near(p[0]), near(p[1]));
      else
        cairo_new_sub_path(pen());
    }
  }

  static void check(cairo_status_t status) {
    if (status != CAIRO_STATUS_SUCCESS)
      throw std::runtime_error(std::string("cannot draw: ") + cairo_status_to_string(status));
  }

  Surface surface_;
  std::unique_ptr<cairo_t, decltype(&cairo_destroy)> pen_;
};

} // namespace farfield::io::detail

FARFIELD_END_SETUP
