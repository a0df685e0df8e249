#pragma once
/// Lines of generated text.

#include <farfield/dsl/export/language.hpp>

#include <algorithm>
#include <initializer_list>

FARFIELD_BEGIN_SETUP

namespace farfield::codegen::detail {

inline constexpr std::size_t line_width = 100;

/// The pattern with $0, $1, ... replaced by the parts.
inline std::string fill(std::string_view pattern, std::initializer_list<std::string_view> parts) {
  std::string text;
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    const auto part = static_cast<std::size_t>(i + 1 < pattern.size() ? pattern[i + 1] - '0' : -1);
    if (pattern[i] == '$' && part < parts.size()) {
      text += parts.begin()[part];
      ++i;
    } else {
      text += pattern[i];
    }
  }
  return text;
}

inline std::string joined(const Lines& parts, std::string_view separator = ", ") {
  std::string text;
  for (const std::string& part : parts)
    text.append(&part == parts.data() ? "" : separator).append(part);
  return text;
}

inline void append(Lines& lines, const Lines& more, std::size_t indent = 0) {
  for (const std::string& line : more)
    lines.push_back(line.empty() ? line : std::string(indent, ' ') + line);
}

/// Whether the word is in a list that has a space before and after each word.
inline bool is_among(const std::string& word, std::string_view list) {
  return list.find(fill(" $0 ", {word})) != list.npos;
}

inline bool is_word_character(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
}

inline bool has_word(std::string_view line, std::string_view word) {
  for (std::size_t at = line.find(word); at != line.npos; at = line.find(word, at + 1))
    if (const std::size_t end = at + word.size();
        (at == 0 || !is_word_character(line[at - 1])) &&
        (end == line.size() || !is_word_character(line[end])))
      return true;
  return false;
}

/// Breaks a line after spaces, in code after commas, and inside a word only if it fills a line.
/// A broken line ends with `tail`; the next is indented by `hang` more than the first, and starts
/// with `head`.
inline Lines wrapped(std::string line, bool is_code, std::size_t hang, std::string_view tail = "",
                     std::string_view head = "") {
  const std::size_t width = is_code ? line_width : line_width - 4; // room for a comment's mark
  const std::size_t indent = std::min(line.find_first_not_of(' '), width / 4);
  const std::string lead = std::string(indent + hang, ' ').append(head);
  Lines lines;
  while (line.size() > width) {
    const std::size_t room = width - tail.size();
    const std::size_t comma = line.rfind(", ", room - 2);
    const std::size_t space = is_code && comma != line.npos && comma + line_width / 3 > room
                                  ? comma + 1
                                  : line.rfind(' ', room - 1);
    const std::size_t cut = space == line.npos || space <= lead.size() ? room : space + 1;
    lines.push_back(line.substr(0, cut).append(tail));
    lines.back().erase(lines.back().find_last_not_of(' ') + 1);
    line.replace(0, cut, lead);
  }
  lines.push_back(line);
  return lines;
}

/// Printable ASCII: Greek letters by their names, and other bytes in hexadecimal, as <0A>.
inline std::string in_ascii(std::string_view text) {
  constexpr const char* greek[] = {
      "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
      "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
      "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};
  constexpr int capital_alpha = 0x391, alpha = 0x3b1, letters = 25;
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    const int next = i + 1 < text.size() ? static_cast<unsigned char>(text[i + 1]) : 0;
    const int code = byte >> 5 == 6 && next >> 6 == 2 ? (byte & 31) << 6 | (next & 63) : 0;
    if (const int letter = code - (code < alpha ? capital_alpha : alpha);
        letter >= 0 && letter < letters) {
      std::string name = greek[letter];
      if (code < alpha) name[0] = static_cast<char>(name[0] - 'a' + 'A');
      result += name;
      ++i;
    } else if (byte < ' ' || byte > '~' || byte == '\\') { // a backslash can join two lines
      result += {'<', "0123456789ABCDEF"[byte / 16], "0123456789ABCDEF"[byte % 16], '>'};
    } else {
      result += text[i];
    }
  }
  return result;
}

/// A paragraph as comment lines. Whatever it holds, it stays a comment, under a preprocessor too.
inline Lines commented(const Language& language, std::string_view paragraph, std::size_t hang = 0) {
  std::string text = in_ascii(paragraph);
  for (const char* pair : {"/*", "*/", "??"})
    for (std::size_t at = text.find(pair); at != text.npos; at = text.find(pair, at))
      text.insert(at + 1, 1, ' ');
  Lines lines = wrapped(text, false, hang);
  for (std::string& line : lines)
    line = language.comment(line.empty() ? line : fill(" $0", {line}));
  return lines;
}

/// Unless it is asked for more, GCC uses only half of each AVX-512 register.
inline std::string simd_directive(int lanes) {
  return lanes == 0 ? "simd" : fill("simd simdlen($0)", {std::to_string(lanes)});
}

} // namespace farfield::codegen::detail

FARFIELD_END_SETUP
