#pragma once
/// The header of a NumPy .npy file: a magic string, a version and a Python dictionary.

#include <farfield/io/array.hpp>
#include <farfield/io/input_file.hpp>
#include <farfield/io/text.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::io::detail {

inline constexpr std::string_view npy_magic = "\x93NUMPY";

struct NpyHeader {
  std::string type;
  Shape shape;
  bool fortran_order = false;
  std::uint64_t data_offset = 0;
};

/// Reads {'descr': '<f8', 'fortran_order': False, 'shape': (3, 4), } with its keys in any order.
class NpyDictionary {
public:
  NpyDictionary(std::string_view text, std::string file) : rest_(text), file_(std::move(file)) {}

  NpyHeader parse() {
    NpyHeader header;
    std::vector<std::string_view> missing{"descr", "fortran_order", "shape"};
    expect("{");
    list_until("}", [&] {
      const std::string key = string();
      if (std::erase(missing, key) == 0) fail("the unknown or repeated key " + excerpt(key));
      expect(":");
      if (key == "shape")
        header.shape = shape();
      else if (key == "fortran_order")
        header.fortran_order = boolean();
      else if (accept("["))
        throw InputError(file_, " holds records; save one field of them");
      else
        header.type = string();
    });
    if (!missing.empty()) fail("no key " + excerpt(missing[0]));
    return header;
  }

private:
  [[noreturn]] void fail(const std::string& what) const {
    throw InputError(file_, ": its .npy header is damaged: it has ", what);
  }

  [[noreturn]] void fail_expecting(const std::string& what) const {
    fail(excerpt(rest_) + " in place of " + what);
  }

  bool accept(std::string_view token) {
    rest_ = trimmed(rest_, " \t\r\n");
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  void expect(std::string_view token) {
    if (!accept(token)) fail_expecting(excerpt(token));
  }

  template <class Item>
  void list_until(std::string_view close, Item item) {
    while (!accept(close)) {
      item();
      if (!accept(",")) return expect(close);
    }
  }

  bool boolean() {
    if (accept("True")) return true;
    expect("False");
    return false;
  }

  std::string string() {
    accept("u"); // Python 2
    const bool single = accept("'");
    if (!single && !accept("\"")) fail_expecting("a string");
    const std::size_t end = rest_.find(single ? '\'' : '"');
    if (end == std::string_view::npos) fail("an unclosed string");
    std::string text(rest_.substr(0, end));
    rest_.remove_prefix(end + 1);
    return text;
  }

  Shape shape() {
    constexpr std::size_t most_axes = 64; // NumPy's own limit
    Shape extents;
    expect("(");
    list_until(")", [&] {
      const auto [end, error] =
          std::from_chars(rest_.data(), rest_.data() + rest_.size(), extents.emplace_back());
      if (error != std::errc{}) fail_expecting("an extent below 2^63");
      if (extents.size() > most_axes) fail("more than 64 axes");
      rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
      accept("L"); // Python 2
    });
    return extents;
  }

  std::string_view rest_;
  std::string file_;
};

inline NpyHeader read_npy_header(const InputFile& file) {
  const std::string start = file.head(24);
  if (start.empty()) throw InputError(file.name(), " is empty");
  if (start.starts_with("PK\3\4"))
    throw InputError(file.name(), " is an archive (.npz); save the one array with numpy.save");
  if (!start.starts_with(npy_magic))
    throw InputError(file.name(), " is not a .npy file: it starts with ", excerpt(start));

  std::array<unsigned char, 6> fields{}; // the version, then the dictionary's length
  file.read(npy_magic.size(), fields.data(), fields.size());
  const int version = fields[0];
  if (version < 1 || version > 3)
    throw InputError(file.name(), " has the .npy version ", version, "; 1 to 3 can be read");
  const std::size_t width = version == 1 ? 2 : 4, offset = npy_magic.size() + 2 + width;
  std::size_t length = 0;
  for (std::size_t b = 0; b < width; ++b) length |= std::size_t{fields[2 + b]} << (8 * b);
  if (constexpr std::size_t longest = 1 << 20; length > longest)
    throw InputError(file.name(), " claims a header of ", length, " bytes; the limit is ", longest);

  std::string text(length, ' ');
  file.read(offset, text.data(), length);
  NpyHeader header = NpyDictionary(text, file.name()).parse();
  header.data_offset = offset + length;
  return header;
}

/// A version 1 header for C order, padded so that the data start on a multiple of 64 bytes.
inline std::string format_npy_header(const std::string& type, const Shape& shape) {
  using farfield::detail::concatenate;
  std::string text = concatenate("{'descr': '", type, "', 'fortran_order': False, 'shape': (");
  for (const Index extent : shape) text += concatenate(extent, ", ");
  text += "), }";
  text.append(63 - (npy_magic.size() + 4 + text.size()) % 64, ' ') += '\n';
  return concatenate(npy_magic, '\1', '\0', static_cast<char>(text.size() % 256),
                     static_cast<char>(text.size() / 256), text);
}

} // namespace farfield::io::detail

FARFIELD_END_SETUP
