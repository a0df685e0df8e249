#pragma once
/// Writing NumPy's .npy files, at once or part by part.

#include <farfield/io/atomic_file.hpp>
#include <farfield/io/element_type.hpp>
#include <farfield/io/npy_header.hpp>
#include <farfield/io/window.hpp>

namespace farfield::io {

namespace detail {
/// std::complex of a built-in type, recognised without the cost of including <complex>.
template <class Scalar>
concept PlainComplex =
    std::floating_point<typename Scalar::value_type> &&
    sizeof(Scalar) == 2 * sizeof(typename Scalar::value_type) && requires(Scalar z) { z.imag(); };
} // namespace detail

/// A scalar that NumPy has too.
template <class Scalar>
concept NpyScalar = std::is_arithmetic_v<Scalar> || detail::PlainComplex<Scalar>;

/// Writes an array of known shape in any order of parts, so that no process need hold all of it.
/// Parts never written are zero. The file appears on commit().
///
/// With several processes, one creates the file; the others then join it, write and sync(); and
/// once they all have, the first commits.
template <NpyScalar Scalar>
class NpyWriter {
public:
  NpyWriter(const std::filesystem::path& path, Shape shape, Partial partial = Partial::create)
      : shape_(std::move(shape)), header_(detail::format_npy_header(type(), shape_)),
        file_(path, partial) {
    const std::uint64_t bytes = offset_of(detail::element_count(shape_, path.string()));
    if (partial == Partial::create) {
      file_.reserve(bytes);
      file_.write(header_);
    } else if (const InputFile begun(file_.partial_path());
               begun.size() != bytes || begun.head(header_.size()) != header_) {
      throw InputError(begun.name(), " does not hold ", describe(shape_), " values of type ",
                       type());
    }
  }

  /// Stores each element of `part` under its own indices.
  template <Viewable Source>
  void write(const Source& part) {
    const auto from = farfield::view(part);
    copy(detail::Window::of(from), from.data());
  }

  /// The same, with `frame` as the first index.
  template <Viewable Source>
  void write(Index frame, const Source& part) {
    const auto from = farfield::view(part);
    auto window = detail::Window::of(from);
    window.lower.insert(window.lower.begin(), frame);
    window.extents.insert(window.extents.begin(), 1);
    window.strides.insert(window.strides.begin(), 0);
    copy(window, from.data());
  }

  /// Stores the whole array.
  template <class Element>
  void write(const Array<Element>& all) {
    copy({Shape(all.rank()), all.shape, detail::c_order_strides(all.shape)}, all.values.data());
  }

  /// As in AtomicFile.
  void sync() { file_.sync(); }
  void suspend() { file_.suspend(); }
  void commit() { file_.commit(); }

private:
  static std::string type() {
    const char kind = std::same_as<Scalar, bool>       ? 'b'
                      : std::unsigned_integral<Scalar> ? 'u'
                      : std::integral<Scalar>          ? 'i'
                      : std::floating_point<Scalar>    ? 'f'
                                                       : 'c';
    return farfield::detail::concatenate(detail::little_endian ? '<' : '>', kind, sizeof(Scalar));
  }

  [[nodiscard]] std::uint64_t offset_of(Index element) const {
    return header_.size() + static_cast<std::uint64_t>(element) * sizeof(Scalar);
  }

  template <class Element>
  void copy(const detail::Window& window, const Element* source) {
    window.require_inside(shape_, file_.path().string());
    detail::Walk walk(window.extents, window.strides);
    std::vector<std::conditional_t<std::same_as<Scalar, bool>, char, Scalar>> buffer;
    window.for_each_stretch(shape_, [&](Index first, Index count) {
      buffer.resize(static_cast<std::size_t>(count));
      for (auto& value : buffer) value = static_cast<Scalar>(source[walk.next()]);
      file_.write_at(offset_of(first), buffer.data(), buffer.size() * sizeof(Scalar));
    });
  }

  Shape shape_;
  std::string header_;
  AtomicFile file_;
};

namespace detail {
template <class Element, class Source>
void write_whole_npy(const std::filesystem::path& path, const Shape& shape, const Source& all) {
  NpyWriter<std::conditional_t<NpyScalar<Element>, Element, double>> writer(path, shape);
  writer.write(all);
  writer.commit();
}
} // namespace detail

/// Writes an array in its own scalar type; a multiprecision one is rounded to double.
template <Viewable Source>
void write_npy(const std::filesystem::path& path, const Source& array) {
  const auto all = farfield::view(array).starting_at({});
  detail::write_whole_npy<typename decltype(all)::value_type>(path, detail::to_shape(all.shape()),
                                                              all);
}

template <class Element>
void write_npy(const std::filesystem::path& path, const Array<Element>& array) {
  detail::write_whole_npy<Element>(path, array.shape, array);
}

} // namespace farfield::io
