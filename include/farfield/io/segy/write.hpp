#pragma once
/// Writing a shot gather as SEG-Y revision 2: big-endian IEEE floats.

#include <farfield/io/array.hpp>
#include <farfield/io/atomic_file.hpp>
#include <farfield/io/segy/handle.hpp>
#include <farfield/io/text.hpp>

#include <bit>

namespace farfield::io {

/// What the headers record of a shot. Positions are (x, y, depth).
struct Shot {
  double dt = 0; ///< in seconds
  std::array<double, 3> source{};
  std::vector<std::array<double, 3>> receivers{}; ///< one for each trace, or none
};

/// Throws InputError unless SEG-Y can hold such traces. Call it before a long run.
inline void check_segy(Index samples, double dt) {
  if (samples < 1 || samples > detail::segy_most_samples)
    throw InputError("SEG-Y traces hold 1 to ", detail::segy_most_samples, " samples, not ",
                     samples);
  if (!(dt >= 0.5e-6 && dt < 65535.5e-6))
    throw InputError("SEG-Y holds sample intervals of 1 to 65535 microseconds, not ", dt, " s");
}

namespace detail {

inline void put_big_endian(char* bytes, std::uint64_t value, std::size_t width) {
  for (std::size_t b = width; b-- > 0; value >>= 8) bytes[b] = static_cast<char>(value & 255);
}

/// The 16-bit count, or zero to send readers to the extended one.
inline int segy_short_count(Index count) { return count <= 65535 ? static_cast<int>(count) : 0; }

inline int segy_interval(const Shot& shot) { return static_cast<int>(std::lround(shot.dt * 1e6)); }

inline std::string segy_text_header(const Shot& shot) {
  std::array<std::string, 40> cards{"SYNTHETIC SHOT GATHER WRITTEN BY FARFIELD",
                                    "SAMPLE INTERVAL " + format_number(shot.dt) + " S",
                                    "SOURCE X, Y, DEPTH IN BYTES 73, 77, 49",
                                    "RECEIVER X, Y, ELEVATION IN BYTES 81, 85, 41"};
  cards[38] = "SEG-Y_REV2.0";
  cards[39] = "END TEXTUAL HEADER";
  std::string text;
  for (std::size_t card = 1; card <= cards.size(); ++card) {
    text += (card < 10 ? "C " : "C") + std::to_string(card) + ' ' + cards[card - 1];
    text.resize(80 * card, ' ');
  }
  return text;
}

inline SegyBinaryHeader segy_binary_header(const Shot& shot, Index traces, Index samples) {
  SegyBinaryHeader header{};
  segy_set_bfield(header.data(), SEGY_BIN_TRACES, segy_short_count(traces));
  segy_set_bfield(header.data(), SEGY_BIN_INTERVAL, segy_interval(shot));
  segy_set_bfield(header.data(), SEGY_BIN_SAMPLES, segy_short_count(samples));
  segy_set_bfield(header.data(), SEGY_BIN_FORMAT, SEGY_IEEE_FLOAT_4_BYTE);
  segy_set_bfield(header.data(), SEGY_BIN_SORTING_CODE, 1); // as recorded
  segy_set_bfield(header.data(), SEGY_BIN_SEGY_REVISION, 0x0200);
  segy_set_bfield(header.data(), SEGY_BIN_TRACE_FLAG, 1); // all of one length
  put_big_endian(&header[segy_extended_samples], static_cast<std::uint64_t>(samples), 4);
  put_big_endian(&header[segy_extended_interval], std::bit_cast<std::uint64_t>(shot.dt * 1e6), 8);
  put_big_endian(&header[segy_byte_order], 0x01020304, 4);
  return header;
}

/// Positions are stored as 32-bit integers: the largest power of ten by which all of them fit.
inline int segy_position_scale(const Shot& shot) {
  int scale = 10000;
  const auto fit = [&](const std::array<double, 3>& position) {
    for (const double x : position) {
      if (!(std::abs(x) < 5e8)) throw InputError("SEG-Y cannot hold the coordinate ", x);
      while (std::abs(x) * scale > 2e9) scale /= 10;
    }
  };
  fit(shot.source);
  std::ranges::for_each(shot.receivers, fit);
  return scale;
}

inline SegyTraceHeader segy_trace_header(const Shot& shot, int trace, Index samples, int scale) {
  SegyTraceHeader header{};
  const auto set = [&](int field, double value) {
    segy_set_field(header.data(), field, static_cast<int>(std::lround(value)));
  };
  for (const int field : {SEGY_TR_SEQ_LINE, SEGY_TR_SEQ_FILE, SEGY_TR_NUMBER_ORIG_FIELD})
    set(field, trace + 1);
  for (const int field : {SEGY_TR_FIELD_RECORD, SEGY_TR_TRACE_ID, SEGY_TR_COORD_UNITS})
    set(field, 1);
  set(SEGY_TR_SAMPLE_COUNT, segy_short_count(samples));
  set(SEGY_TR_SAMPLE_INTER, segy_interval(shot));
  set(SEGY_TR_ELEV_SCALAR, -scale); // negative: readers divide
  set(SEGY_TR_SOURCE_GROUP_SCALAR, -scale);
  const auto [sx, sy, sz] = shot.source;
  set(SEGY_TR_SOURCE_X, sx * scale);
  set(SEGY_TR_SOURCE_Y, sy * scale);
  set(SEGY_TR_SOURCE_DEPTH, sz * scale);
  if (shot.receivers.empty()) return header;
  const auto [x, y, z] = shot.receivers[trace];
  set(SEGY_TR_GROUP_X, x * scale);
  set(SEGY_TR_GROUP_Y, y * scale);
  set(SEGY_TR_RECV_GROUP_ELEV, -z * scale);
  set(SEGY_TR_OFFSET, std::copysign(std::hypot(x - sx, y - sy), x - sx));
  return header;
}

} // namespace detail

/// Writes an array [trace, sample] atomically. Older readers see the sample interval rounded to
/// whole microseconds; revision 2's field and the text header hold it exactly.
inline void write_segy(const std::filesystem::path& path, Array<float> gather, const Shot& shot) {
  const auto [traces, samples] = gather.view<2>().shape();
  check_segy(samples, shot.dt);
  if (traces == 0 || (!shot.receivers.empty() && std::ssize(shot.receivers) != traces))
    throw InputError("cannot write ", traces, " traces for ", shot.receivers.size(), " receivers");
  const int scale = detail::segy_position_scale(shot);
  const int bytes = segy_trace_bsize(static_cast<int>(samples));

  AtomicFile file(path);
  file.reserve(detail::segy_first_trace + traces * (SEGY_TRACE_HEADER_SIZE + bytes));
  const detail::SegyHandle handle = detail::segy_handle(file.partial_path().c_str(), "r+b");
  const auto check = [&](int status) {
    if (status == SEGY_OK) return;
    const int cause = errno;
    throw std::system_error(cause, std::generic_category(), "cannot write " + path.string());
  };
  check(handle ? SEGY_OK : SEGY_FOPEN_ERROR);
  check(segy_write_textheader(handle.get(), 0, detail::segy_text_header(shot).c_str()));
  check(
      segy_write_binheader(handle.get(), detail::segy_binary_header(shot, traces, samples).data()));
  check(segy_from_native(SEGY_IEEE_FLOAT_4_BYTE, traces * samples, gather.values.data()));
  for (int t = 0; t < traces; ++t) {
    const auto header = detail::segy_trace_header(shot, t, samples, scale);
    check(segy_write_traceheader(handle.get(), t, header.data(), detail::segy_first_trace, bytes));
    check(segy_writetrace(handle.get(), t, &gather.values[t * samples], detail::segy_first_trace,
                          bytes));
  }
  check(segy_flush(handle.get(), false));
  file.commit();
}

} // namespace farfield::io
