#pragma once
/// Numbers and users' words as text, whatever the locale.

#include <farfield/dsl/error.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

namespace farfield::io {

namespace detail {

/// For a standard library whose from_chars takes integers only, such as libc++ 19. The decimal
/// point is moved into the exponent, so that the locale has no say in what strtod reads.
inline std::optional<double> parse_without_from_chars(std::string_view text) {
  const std::size_t mark = std::min(text.find_first_of("eE"), text.size());
  std::string digits(text.substr(0, mark));
  long long exponent = 0;
  if (mark < text.size()) {
    std::string_view rest = text.substr(mark + 1);
    if (rest.starts_with('+') && !rest.starts_with("+-")) rest.remove_prefix(1);
    int given = 0;
    const auto [stop, error] = std::from_chars(rest.data(), rest.data() + rest.size(), given);
    if (error != std::errc{} || stop != rest.data() + rest.size()) return std::nullopt;
    exponent = given;
  }
  const std::size_t first = digits.starts_with('-') ? 1 : 0;
  if (const std::size_t point = digits.find('.'); point != std::string::npos)
    exponent -= static_cast<long long>(digits.erase(point, 1).size() - point);
  if (digits.size() == first || digits.find_first_not_of("0123456789", first) != std::string::npos)
    return std::nullopt;
  const double value = std::strtod((digits + 'e' + std::to_string(exponent)).c_str(), nullptr);
  const bool underflows = value == 0 && digits.find_first_of("123456789") != std::string::npos;
  return std::isfinite(value) && !underflows ? std::optional(value) : std::nullopt;
}

} // namespace detail

/// The finite number that the whole text spells, in C's or Fortran's notation (1.5e3, +1.5D3).
inline std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  std::string plain(text);
  std::ranges::replace_if(plain, [](char c) { return c == 'd' || c == 'D'; }, 'e');
#if defined(__cpp_lib_to_chars)
  double value = 0;
  const char* const end = plain.data() + plain.size();
  const auto [stop, error] = std::from_chars(plain.data(), end, value);
  if (error != std::errc{} || stop != end || !std::isfinite(value)) return std::nullopt;
  return value;
#else
  return detail::parse_without_from_chars(plain);
#endif
}

/// The shortest text that parse_number reads back exactly.
inline std::string format_number(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

namespace detail {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

inline std::string_view trimmed(std::string_view text, std::string_view unwanted = " \t") {
  text.remove_prefix(std::min(text.find_first_not_of(unwanted), text.size()));
  return text.substr(0, text.find_last_not_of(unwanted) + 1);
}

inline std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result)
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  return result;
}

/// The bytes of the first character; zero if it is a control, a non-character or broken UTF-8.
inline std::size_t printable_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return lead >= 0x20 && lead != 0x7f ? 1 : 0;
  const std::size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc2 || lead > 0xf4 || text.size() < length) return 0;
  char32_t code = lead & (0xffU >> (length + 1));
  for (const char next : text.substr(1, length - 1)) {
    if ((next & 0xc0) != 0x80) return 0;
    code = code << 6 | (next & 0x3f);
  }
  constexpr std::array<char32_t, 3> least{0xa0, 0x800, 0x10000};
  const bool reserved = (code >= 0xd800 && code < 0xe000) || (code >= 0xfdd0 && code < 0xfdf0) ||
                        (code & 0xfffe) == 0xfffe || code > 0x10ffff;
  return code < least[length - 2] || reserved ? 0 : length;
}

} // namespace detail

/// The text as one line of valid UTF-8, with a question mark for each byte that cannot be shown.
inline std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = detail::printable_length(text);
    result += length > 0 ? text.substr(0, length) : text[0] == '\t' ? " " : "?";
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

/// A user's text as a message shows it: printable, short and in quotation marks.
inline std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 60;
  return '"' + printable(text.substr(0, longest)) + (text.size() > longest ? "...\"" : "\"");
}

} // namespace farfield::io
