#pragma once
/// Reading SEG-Y: IBM and IEEE floats and integers, in either byte order.

#include <farfield/io/array_file.hpp>
#include <farfield/io/input_file.hpp>
#include <farfield/io/segy/handle.hpp>

namespace farfield::io {

namespace detail {

/// Where the traces lie. Headers often lie about that, so each claim is tested against the file.
class SegyLayout {
public:
  bool little = false;
  int format = 0;
  std::string_view type; ///< of a sample once segyio has made it native
  long first_trace = 0;
  Index samples = 0, traces = 0;

  explicit SegyLayout(const InputFile& file) : file_(file) {
    if (file.size() <= segy_first_trace + SEGY_TRACE_HEADER_SIZE)
      throw InputError(file.name(), " has ", file.size(),
                       " bytes, too few for SEG-Y's headers and one trace");
    little = field(SEGY_BIN_FORMAT - 1, 2) > 255; // every format code fits one byte
    format = static_cast<int>(field(SEGY_BIN_FORMAT - 1, 2));
    constexpr std::array<std::string_view, 9> types{"", "f4", "i4", "i2", "", "f4", "", "", "i1"};
    if (format < std::ssize(types)) type = types[format];
    if (type.empty())
      throw InputError(file.name(), " has the SEG-Y sample format ", format,
                       "; 1 (IBM float), 5 (IEEE float) and 2, 3, 8 (integers) can be read");
    find_traces();
  }

  [[nodiscard]] int trace_bytes() const { return static_cast<int>(samples) * (type[1] - '0'); }

private:
  /// Unsigned, so that counts may exceed 32,767.
  [[nodiscard]] Index field(Index offset, std::size_t width) const {
    std::array<unsigned char, 4> bytes{};
    file_.read(static_cast<std::uint64_t>(offset), bytes.data(), width);
    Index value = 0;
    for (std::size_t b = 0; b < width; ++b) value = value << 8 | bytes[little ? width - 1 - b : b];
    return value;
  }

  [[nodiscard]] Index stride() const { return SEGY_TRACE_HEADER_SIZE + trace_bytes(); }

  [[nodiscard]] Index claim_of_trace(Index trace) const {
    return field(first_trace + trace * stride() + SEGY_TR_SAMPLE_COUNT - 1, 2);
  }

  /// Adopts a number of samples, and says whether traces of that length fill the file exactly.
  bool fits(Index count) {
    if (count < 1 || count > segy_most_samples) return false;
    samples = count;
    const Index bytes = static_cast<Index>(file_.size()) - first_trace;
    traces = bytes / stride();
    return traces > 0 && traces <= std::numeric_limits<int>::max() && bytes % stride() == 0;
  }

  /// Whether the trace headers repeat one claim at the places where this layout puts them.
  [[nodiscard]] bool headers_recur() const {
    return claim_of_trace(std::min<Index>(1, traces - 1)) == claim_of_trace(0) &&
           claim_of_trace(traces - 1) == claim_of_trace(0);
  }

  void find_traces() {
    // Revision 0 left the bytes of the later fields to the writer, so they may hold anything.
    const Index revision = field(SEGY_BIN_SEGY_REVISION - 1, 2);
    const Index extra_texts = field(SEGY_BIN_EXT_HEADERS - 1, 2);
    const Index stated = field(SEGY_BIN_SAMPLES - 1, 2);
    const Index extended = field(SEGY_TEXT_HEADER_SIZE + segy_extended_samples, 4);
    const bool use_extended = extended > 0 && (stated == 0 || stated == extended % 65536 ||
                                               revision >> 8 == 2 || revision == 2);
    const Index in_file = use_extended ? extended : stated;
    for (const Index texts : {extra_texts, revision == 0 ? 0 : extra_texts}) {
      first_trace = segy_first_trace + texts * SEGY_TEXT_HEADER_SIZE;
      if (first_trace + SEGY_TRACE_HEADER_SIZE > static_cast<Index>(file_.size())) continue;
      const Index in_trace = claim_of_trace(0);
      // The shorter first, because several true traces can pass for one long one.
      for (const Index count : {std::min(in_file, in_trace), std::max(in_file, in_trace)})
        if (fits(count) && headers_recur()) return;
      if (fits(in_file)) return;
    }
    throw InputError(file_.name(), " is truncated or its header is wrong: its ", file_.size(),
                     " bytes are not ", extra_texts + 1, " text header(s) and whole traces of ",
                     in_file, " samples");
  }

  const InputFile& file_;
};

} // namespace detail

/// The traces as an array [trace, sample]. A `shape` such as {inlines, crosslines, samples} groups
/// them in the order of the file.
inline ArrayFile open_segy(const std::filesystem::path& path, Shape shape = {}) {
  const InputFile file(path);
  const detail::SegyLayout layout(file);
  if (shape.empty()) shape = {layout.traces, layout.samples};
  if (shape.back() != layout.samples ||
      detail::element_count(shape, file.name()) != layout.traces * layout.samples)
    throw InputError(file.name(), " holds ", layout.traces, " traces of ", layout.samples,
                     " samples, which do not make the shape ", describe(shape));

  const detail::SegyHandle handle = detail::segy_handle(path.c_str(), "rb");
  if (!handle ||
      segy_set_format(handle.get(), layout.format | (layout.little ? SEGY_LSB : SEGY_MSB)) != 0)
    throw InputError("segyio cannot open ", file.name());
  const detail::ElementType type(layout.type, file.name());
  const auto fetch = [handle, name = file.name(), size = type.size(), format = layout.format,
                      samples = layout.samples, first_trace = layout.first_trace,
                      trace_bytes = layout.trace_bytes()](Index first, Index count, char* bytes) {
    for (Index done = 0; done < count;) {
      const auto trace = static_cast<int>((first + done) / samples);
      const auto from = static_cast<int>((first + done) % samples);
      const auto to = static_cast<int>(std::min(samples, from + count - done));
      if (segy_readsubtr(handle.get(), trace, from, to, 1, bytes + done * size, nullptr,
                         first_trace, trace_bytes) != 0)
        throw InputError("cannot read trace ", trace + 1, " of ", name);
      done += to - from;
    }
    segy_to_native(format, count, bytes);
  };
  return ArrayFile({file.name(), shape, type, false, fetch});
}

} // namespace farfield::io
