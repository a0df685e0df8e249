#pragma once
/// Reading NumPy's .npy files: versions 1 to 3, either byte order, C or Fortran order.

#include <farfield/io/npy_header.hpp>
#include <farfield/io/raw.hpp>

namespace farfield::io {

inline ArrayFile open_npy(const std::filesystem::path& path) {
  InputFile file(path);
  const detail::NpyHeader header = detail::read_npy_header(file);
  return detail::open_dense(std::move(file), header.data_offset, header.shape, header.type,
                            header.fortran_order);
}

template <Inexact Scalar = double>
Array<Scalar> read_npy(const std::filesystem::path& path) {
  return open_npy(path).read<Scalar>();
}

} // namespace farfield::io
