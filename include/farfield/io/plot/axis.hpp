#pragma once
/// An axis of a picture: its range, its map to pixels and its ticks.

#include <farfield/io/mesh.hpp>
#include <farfield/io/plot/style.hpp>
#include <farfield/io/text.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::io::detail {

/// The range of the finite values seen so far.
struct Bounds {
  double low = HUGE_VAL, high = -HUGE_VAL;

  void include(double value) {
    if (!std::isfinite(value)) return;
    low = std::min(low, value);
    high = std::max(high, value);
  }

  static Bounds of(std::span<const double> values) {
    Bounds bounds;
    for (const double value : values) bounds.include(value);
    return bounds;
  }

  /// A range that can be divided into ticks, even if the values were all equal, or none, or huge.
  [[nodiscard]] Range range() const {
    constexpr double largest = 1e300, least = 1e-290;
    if (low > high) return {};
    const double from = std::clamp(low, -largest, largest),
                 to = std::clamp(high, -largest, largest);
    const double size = std::max(std::abs(from), std::abs(to));
    if (to - from > std::max(1e-12 * size, least)) return {from, to};
    const double margin = size > least ? size / 10 : 1;
    return {from - margin, to + margin};
  }
};

inline std::string power_of_ten(int exponent) {
  constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  std::string text = "10";
  for (const char c : std::to_string(exponent)) text += c == '-' ? "⁻" : raised[c - '0'];
  return text;
}

inline int decade(double value) { return static_cast<int>(std::floor(std::log10(value) + 1e-9)); }

/// A multiple of `step` with the digits that tell it from its neighbours; `size` is the largest.
inline std::string tick_label(double value, double step, double size) {
  if (std::abs(value) < step / 2) return "0";
  const int exponent = size >= 1e6 || size < 1e-3 ? decade(size) : 0;
  std::array<char, 48> digits{};
  char* const end = std::to_chars(digits.data(), digits.data() + digits.size(),
                                  std::abs(value) / std::pow(10.0, exponent),
                                  std::chars_format::fixed, std::max(exponent - decade(step), 0))
                        .ptr;
  return (value < 0 ? "−" : "") + std::string(digits.data(), end) +
         (exponent == 0 ? "" : "×" + power_of_ten(exponent));
}

struct Tick {
  double pixel;
  std::string label;
};

struct Axis {
  Range range; ///< of the logarithms, on a logarithmic axis
  bool log = false;
  double from = 0, to = 1; ///< the pixels of the range's ends

  [[nodiscard]] double span() const { return range.high - range.low; }
  [[nodiscard]] double length() const { return std::abs(to - from); }

  [[nodiscard]] double pixel(double value) const {
    return from + ((log ? std::log10(value) : value) - range.low) / span() * (to - from);
  }

  [[nodiscard]] double value(double pixel) const {
    const double linear = range.low + (pixel - from) / (to - from) * span();
    return log ? std::pow(10.0, linear) : linear;
  }

  /// Ticks at round values, about `gap` pixels apart or more.
  [[nodiscard]] std::vector<Tick> ticks(double gap) const {
    const double most = std::max(length() / gap, 2.5);
    if (log && span() > 0.8) return decade_ticks(most);
    const double low = value(from), high = value(to), size = std::max(-low, high);
    const double step = round_step((high - low) / most);
    std::vector<Tick> result;
    for (auto n = std::llround(std::ceil(low / step - 1e-6));; ++n) {
      const double at = static_cast<double>(n) * step;
      if (at > high + 1e-6 * step) return result;
      result.push_back({pixel(at), tick_label(at, step, size)});
    }
  }

private:
  static double round_step(double least) {
    const double unit = std::pow(10.0, decade(least)), ratio = least / unit;
    return unit * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
  }

  [[nodiscard]] std::vector<Tick> decade_ticks(double most) const {
    const int step = std::max(static_cast<int>(round_step(span() / most)), 1);
    std::vector<Tick> result;
    for (auto e = static_cast<int>(std::floor(range.low)); e <= range.high; ++e)
      for (const int factor : {1, 2, 5}) {
        const double at = e + std::log10(factor), value = std::pow(10.0, at);
        if (e % step != 0 || (factor > 1 && span() > 2.2) || at < range.low || at > range.high)
          continue;
        result.push_back({pixel(value), span() > 2.2
                                            ? power_of_ten(e)
                                            : tick_label(value, std::pow(10.0, e), value)});
      }
    return result;
  }
};

/// The rectangle of the picture that shows the data.
struct Area {
  Axis x, y;

  [[nodiscard]] double left() const { return x.from; }
  [[nodiscard]] double right() const { return x.to; }
  [[nodiscard]] double top() const { return std::min(y.from, y.to); }
  [[nodiscard]] double bottom() const { return std::max(y.from, y.to); }
  [[nodiscard]] Point pixel(const Point& p) const { return {x.pixel(p[0]), y.pixel(p[1])}; }
};

} // namespace farfield::io::detail

FARFIELD_END_SETUP
