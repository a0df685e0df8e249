#pragma once
/// Binary files that hold nothing but their values.

#include <farfield/io/array_file.hpp>
#include <farfield/io/input_file.hpp>

#include <memory>

FARFIELD_BEGIN_SETUP

namespace farfield::io {

namespace detail {
/// The array that fills a file from `offset` to its end.
inline ArrayFile open_dense(InputFile file, std::uint64_t offset, const Shape& shape,
                            std::string_view code, bool fortran_order) {
  const std::string name = file.name();
  const ElementType type(code, name);
  const auto needed = static_cast<std::uint64_t>(element_count(shape, name)) * type.size();
  if (const auto held = file.size() - offset; held != needed)
    throw InputError(name, held < needed ? " is truncated or its" : ": the",
                     " shape is wrong: ", describe(shape), " values of type ", code, " take ",
                     needed, " bytes, but it holds ", held);
  const auto fetch = [source = std::make_shared<InputFile>(std::move(file)), offset,
                      size = type.size()](Index first, Index count, char* bytes) {
    source->read(offset + static_cast<std::uint64_t>(first) * size, bytes,
                 static_cast<std::size_t>(count) * size);
  };
  return ArrayFile({name, shape, type, fortran_order, fetch});
}
} // namespace detail

/// Values in C order, of a type named as in NumPy. The file's size must match the shape exactly.
inline ArrayFile open_raw(const std::filesystem::path& path, const Shape& shape,
                          std::string_view type = "<f4") {
  return detail::open_dense(InputFile(path), 0, shape, type, false);
}

} // namespace farfield::io

FARFIELD_END_SETUP
