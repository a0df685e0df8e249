#pragma once
/// The bytes of a text file, in whatever encoding its editor chose, as plain UTF-8 lines.

#include <farfield/dsl/error.hpp>
#include <farfield/io/descriptor.hpp>
#include <farfield/io/text.hpp>

#include <fstream>

namespace farfield::io::detail {

/// Reads a file or a pipe to its end.
inline std::string read_bytes(const std::filesystem::path& path) {
  constexpr std::size_t longest = std::size_t{32} << 20;
  std::ifstream file(path, std::ios::binary);
  std::string bytes, block(std::size_t{1} << 16, '\0');
  while (file) {
    file.read(block.data(), std::ssize(block));
    bytes.append(block, 0, static_cast<std::size_t>(file.gcount()));
    if (bytes.size() > longest)
      throw InputError(path.string(), " exceeds the limit of 32 MiB for text; save it as .npy");
  }
  if (!file.eof()) throw InputError("cannot read ", path.string(), ": ", last_error());
  return bytes;
}

/// UTF-16 or UTF-32 as UTF-8. Characters beyond 16 bits, which no number holds, become "?".
inline std::string narrowed(std::string_view bytes, std::size_t width, bool big_endian) {
  std::string text;
  for (; bytes.size() >= width; bytes.remove_prefix(width)) {
    char32_t code = 0;
    for (std::size_t b = 0; b < width; ++b)
      code = code << 8 | static_cast<unsigned char>(bytes[big_endian ? b : width - 1 - b]);
    if (code > 0xffff || (code >= 0xd800 && code < 0xe000)) code = '?';
    const int tail = code < 0x80 ? 0 : code < 0x800 ? 1 : 2;
    constexpr std::array<char32_t, 3> lead{0, 0xc0, 0xe0};
    text += static_cast<char>(lead[tail] | code >> (6 * tail));
    for (int t = tail; t-- > 0;) text += static_cast<char>(0x80 | (code >> (6 * t) & 0x3f));
  }
  if (!bytes.empty()) text += '?'; // half a character: let the last row fail rather than shrink
  return text;
}

inline std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = 0; (at = text.find(from)) != std::string_view::npos;) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

/// UTF-8 with "\n" for every line end, and ASCII for typographic minus signs and spaces.
inline std::string decode_text(std::string bytes, const std::string& file) {
  using namespace std::string_view_literals;
  // Without a byte-order mark, the zero half of an ASCII first character betrays UTF-16.
  const auto zero = [&](std::size_t at) { return at < bytes.size() && bytes[at] == '\0'; };
  if (bytes.starts_with("\xff\xfe\0\0"sv))
    bytes = narrowed(bytes, 4, false);
  else if (bytes.starts_with("\0\0\xfe\xff"sv))
    bytes = narrowed(bytes, 4, true);
  else if (bytes.starts_with("\xff\xfe") || zero(1))
    bytes = narrowed(bytes, 2, false);
  else if (bytes.starts_with("\xfe\xff") || zero(0))
    bytes = narrowed(bytes, 2, true);
  if (bytes.find('\0') != std::string::npos || bytes.starts_with("PK\3\4"))
    throw InputError(file, " is not a text file; save the table as CSV or .npy");

  constexpr std::array<std::array<std::string_view, 2>, 7> spellings{
      {{"\r\n", "\n"},
       {"\r", "\n"},
       {"\ufeff", ""},
       {"\x1a", ""}, // DOS's end of file
       {"\u2212", "-"},
       {"\u00a0", " "},
       {"\u202f", " "}}};
  for (const auto& [from, to] : spellings) bytes = replaced(bytes, from, to);
  return bytes;
}

} // namespace farfield::io::detail
