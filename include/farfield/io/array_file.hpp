#pragma once
/// An array in a file of any format: its shape is known, and its values are read on request.

#include <farfield/io/element_type.hpp>
#include <farfield/io/memory.hpp>
#include <farfield/io/window.hpp>

#include <functional>

namespace farfield::io {

/// A scalar that can receive any number from a file.
template <class Scalar>
concept Inexact = std::constructible_from<Scalar, double> && !std::integral<Scalar>;

namespace detail {
/// What a format's reader learns from the header.
struct StoredArray {
  std::string name;
  Shape shape;
  ElementType type;
  bool fortran_order = false;
  /// Copies `count` elements as stored, starting with the element `first` in the file's order.
  std::function<void(Index first, Index count, char* bytes)> fetch;
};
} // namespace detail

/// Made by open_npy, open_raw, open_segy or open_array, which check the shape against the file.
class ArrayFile {
public:
  explicit ArrayFile(detail::StoredArray stored) : stored_(std::move(stored)) {}

  [[nodiscard]] const std::string& name() const { return stored_.name; }
  [[nodiscard]] const Shape& shape() const { return stored_.shape; }
  [[nodiscard]] std::size_t rank() const { return shape().size(); }

  /// The whole array.
  template <Inexact Scalar = double>
  [[nodiscard]] Array<Scalar> read() const {
    const Index count = detail::element_count(shape(), name());
    require_memory(static_cast<double>(count) * sizeof(Scalar), name());
    Array<Scalar> result(shape(), std::vector<Scalar>(static_cast<std::size_t>(count)));
    copy({Shape(rank()), shape(), detail::c_order_strides(shape())}, result.values.data());
    return result;
  }

  /// Reads only the elements whose indices `part` has, as one process of many needs.
  template <Inexact Scalar, std::size_t Rank, std::size_t Fast>
  void read_into(const View<Scalar, Rank, Fast>& part) const {
    copy(detail::Window::of(part), part.data());
  }

private:
  template <class Scalar>
  void copy(detail::Window window, Scalar* target) const {
    using Wide = std::conditional_t<sizeof(Scalar) <= sizeof(double), double, long double>;
    window.require_inside(shape(), name());
    Shape file_shape = shape();
    if (stored_.fortran_order)
      for (Shape* axes : {&file_shape, &window.lower, &window.extents, &window.strides})
        std::ranges::reverse(*axes);
    detail::Walk walk(window.extents, window.strides);
    std::vector<char> bytes;
    std::vector<Wide> values;
    window.for_each_stretch(file_shape, [&](Index first, Index count) {
      values.resize(static_cast<std::size_t>(count));
      bytes.resize(values.size() * stored_.type.size());
      stored_.fetch(first, count, bytes.data());
      stored_.type.decode<Wide>(bytes.data(), values);
      for (const Wide value : values) target[walk.next()] = static_cast<Scalar>(value);
    });
  }

  detail::StoredArray stored_;
};

} // namespace farfield::io
