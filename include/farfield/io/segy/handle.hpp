#pragma once
/// Ownership of a segyio file, and the header fields that segyio 1.8 does not know.

#include <farfield/dsl/detail/attributes.hpp>

#include <segyio/segy.h>

#include <array>
#include <cstddef>
#include <memory>

FARFIELD_BEGIN_SETUP

namespace farfield::io::detail {

using SegyHandle = std::shared_ptr<segy_file>;
using SegyBinaryHeader = std::array<char, SEGY_BINARY_HEADER_SIZE>;
using SegyTraceHeader = std::array<char, SEGY_TRACE_HEADER_SIZE>;

inline constexpr long segy_first_trace = SEGY_TEXT_HEADER_SIZE + SEGY_BINARY_HEADER_SIZE;

/// segyio counts a trace's bytes in an int.
inline constexpr long segy_most_samples = 1 << 28;

/// Offsets in the binary header of revision 2's wider fields: an int32, a double and an int32.
inline constexpr std::size_t segy_extended_samples = 68, segy_extended_interval = 72,
                             segy_byte_order = 96;

inline SegyHandle segy_handle(const char* path, const char* mode) {
  segy_file* const file = segy_open(path, mode);
  return file ? SegyHandle(file, segy_close) : nullptr;
}

} // namespace farfield::io::detail

FARFIELD_END_SETUP
