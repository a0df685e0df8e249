#pragma once
/// One way in for an array in any format that farfield reads. Link farfield::io, or -lsegyio.

#include <farfield/io/segy/read.hpp>
#include <farfield/io/table.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::io {

namespace detail {

inline bool has_extension(const std::filesystem::path& path,
                          std::initializer_list<std::string_view> extensions) {
  return std::ranges::count(extensions, lower_case(path.extension().string())) > 0;
}

/// Whether the start of a file is plain text, or bears the byte-order mark of UTF-16.
inline bool looks_like_text(std::string_view start) {
  const auto plain = [](char c) { return (c >= ' ' && c <= '~') || (c >= '\t' && c <= '\r'); };
  return start.starts_with("\xff\xfe") || start.starts_with("\xfe\xff") ||
         (std::ranges::any_of(start, is_digit) &&
          10 * std::ranges::count_if(start, plain) >= 9 * std::ssize(start));
}

/// A text table as an array. A single row or column has one axis, and takes any fitting shape.
inline ArrayFile open_text(const std::filesystem::path& path, const Shape& wanted) {
  const auto table = std::make_shared<const Table>(read_table(path));
  Shape shape = table->array().shape;
  if (const Index count = shape[0] * shape[1]; shape[0] == 1 || shape[1] == 1)
    shape =
        !wanted.empty() && element_count(wanted, path.string()) == count ? wanted : Shape{count};
  const auto fetch = [table](Index first, Index count, char* bytes) {
    std::memcpy(bytes, &table->array().values[first], count * sizeof(double));
  };
  return ArrayFile({path.string(), shape, {"f8", path.string()}, false, fetch});
}

inline ArrayFile open_by_format(const std::filesystem::path& path, const Shape& shape,
                                std::string_view raw_type) {
  const InputFile file(path);
  const std::string start = file.head(4096);
  if (start.empty()) throw InputError(file.name(), " is empty");
  if (start.starts_with(npy_magic) || has_extension(path, {".npy", ".npz"})) return open_npy(path);
  if (has_extension(path, {".sgy", ".segy", ".seg"})) return open_segy(path, shape);
  if (has_extension(path, {".csv", ".tsv", ".txt"})) return open_text(path, shape);
  // A byte-order mark can be the start of a float, so a raw file of the right size comes first.
  const bool fills_shape =
      !shape.empty() &&
      element_count(shape, file.name()) * ElementType(raw_type, file.name()).size() == file.size();
  if (!fills_shape && looks_like_text(start)) return open_text(path, shape);
  if (shape.empty())
    throw InputError(file.name(), " is not .npy, SEG-Y (.sgy, .segy) or text; if it holds raw "
                                  "binary values, give its shape");
  return open_raw(path, shape, raw_type);
}

} // namespace detail

/// Opens .npy (known by its content), SEG-Y (by its extension), a text table or raw binary values.
/// Raw values need a `shape`; any other format must agree with one that is given.
inline ArrayFile open_array(const std::filesystem::path& path, const Shape& shape = {},
                            std::string_view raw_type = "<f4") {
  ArrayFile file = detail::open_by_format(path, shape, raw_type);
  if (!shape.empty() && file.shape() != shape)
    throw InputError(file.name(), " has the shape ", describe(file.shape()), ", not ",
                     describe(shape));
  return file;
}

} // namespace farfield::io

FARFIELD_END_SETUP
