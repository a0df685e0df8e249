#pragma once
/// The choices that a picture offers: its axes, colours and lines.

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <string>

namespace farfield::io {

struct Range {
  double low = 0, high = 1;
};

struct Colour {
  double red = 0, green = 0, blue = 0, opacity = 1;

  /// From 0xRRGGBB.
  static constexpr Colour hex(unsigned rgb) {
    return {(rgb >> 16 & 255) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0};
  }
};

inline constexpr Colour black = Colour::hex(0x1a1a1a), white = Colour::hex(0xffffff),
                        grey = Colour::hex(0x8c8c8c), blue = Colour::hex(0x0072b2),
                        red = Colour::hex(0xd5381e), green = Colour::hex(0x009e73),
                        orange = Colour::hex(0xe69f00), purple = Colour::hex(0x8e5bb5);

struct Axes {
  std::string title{}, x_label{}, y_label{};
  bool equal = false;  ///< One unit is as long on both axes, unless the picture would be a sliver.
  bool y_down = false; ///< As for depth.
  bool log_x = false, log_y = false;
  std::optional<Range> x_range{}, y_range{}; ///< By default, all that is drawn.
};

/// Viridis; ColorBrewer's blue to red, by default centred on zero; black to white.
enum class Colours { sequential, diverging, greys };

struct Scale {
  std::string label{};
  Colours colours = Colours::sequential;
  std::optional<Range> range{}; ///< By default, all finite values.
};

enum class Stroke { solid, dashed, none };

struct LineStyle {
  std::string label{};            ///< For the legend.
  std::optional<Colour> colour{}; ///< By default, the next of ten.
  Stroke stroke = Stroke::solid;
  bool markers = false;
  bool closed = false;
  double width = 2; ///< In pixels.
};

namespace detail {

inline constexpr std::array line_colours{blue,
                                         red,
                                         green,
                                         orange,
                                         purple,
                                         Colour::hex(0x56b4e9),
                                         Colour::hex(0x8c564b),
                                         Colour::hex(0xe377c2),
                                         black,
                                         Colour::hex(0x9aa321)};

inline Colour blend(std::span<const unsigned> stops, double fraction) {
  const double at = std::clamp(fraction, 0.0, 1.0) * static_cast<double>(stops.size() - 1);
  const std::size_t below = std::min(static_cast<std::size_t>(at), stops.size() - 2);
  const double t = at - static_cast<double>(below);
  const Colour a = Colour::hex(stops[below]), b = Colour::hex(stops[below + 1]);
  return {a.red + t * (b.red - a.red), a.green + t * (b.green - a.green),
          a.blue + t * (b.blue - a.blue)};
}

/// The colour at a fraction of the way along a scale.
inline Colour colour_at(Colours colours, double fraction) {
  static constexpr std::array viridis{0x440154U, 0x472d7bU, 0x3b528bU, 0x2c728eU, 0x21918cU,
                                      0x28ae80U, 0x5ec962U, 0xaddc30U, 0xfde725U};
  static constexpr std::array blue_red{0x053061U, 0x2166acU, 0x4393c3U, 0x92c5deU,
                                       0xd1e5f0U, 0xf7f7f7U, 0xfddbc7U, 0xf4a582U,
                                       0xd6604dU, 0xb2182bU, 0x67001fU};
  static constexpr std::array black_white{0x000000U, 0xffffffU};
  if (colours == Colours::sequential) return blend(viridis, fraction);
  if (colours == Colours::diverging) return blend(blue_red, fraction);
  return blend(black_white, fraction);
}

} // namespace detail

} // namespace farfield::io
