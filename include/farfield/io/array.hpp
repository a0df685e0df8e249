#pragma once
/// Dense arrays whose rank is known only at run time, as it is in a file.

#include <farfield/grid/field.hpp>

#include <initializer_list>
#include <string>
#include <vector>

namespace farfield::io {

using Shape = std::vector<Index>;

/// A View, Field, vector, span or Eigen array.
template <class Source>
concept Viewable = requires(const Source& source) { farfield::view(source); };

/// A shape as messages show it: "401 x 101".
inline std::string describe(const Shape& shape) {
  std::string text;
  for (const Index extent : shape)
    text += farfield::detail::concatenate(text.empty() ? "" : " x ", extent);
  return text.empty() ? "()" : text;
}

namespace detail {

/// The number of elements. Shapes whose bytes or strides could overflow an Index are refused.
inline Index element_count(const Shape& shape, const std::string& owner) {
  constexpr Index most = Index{1} << 56;
  Index product = 1;
  for (const Index extent : shape) {
    if (extent < 0 || extent > most / product)
      throw InputError(owner, ": the shape ", describe(shape), " is ",
                       extent < 0 ? "negative" : "too large");
    product *= std::max<Index>(extent, 1);
  }
  return std::ranges::count(shape, 0) > 0 ? 0 : product;
}

template <std::size_t Rank>
Shape to_shape(const Indices<Rank>& indices) {
  return {indices.begin(), indices.end()};
}

} // namespace detail

/// Values in C order. Anything viewable converts to it by copying, so the picture and VTK writers
/// take arrays of every layout and scalar.
template <class Element = double>
struct Array {
  Shape shape{0};
  std::vector<Element> values;

  Array() = default;

  Array(Shape extents, std::vector<Element> elements)
      : shape(std::move(extents)), values(std::move(elements)) {
    if (detail::element_count(shape, "an array") != std::ssize(values))
      throw InputError("the shape ", describe(shape), " does not hold ", values.size(), " values");
  }

  Array(std::initializer_list<Element> elements) : shape{std::ssize(elements)}, values(elements) {}

  template <Viewable Source>
  Array(const Source& source) {
    const auto from = farfield::view(source);
    shape = detail::to_shape(from.shape());
    values.reserve(static_cast<std::size_t>(from.size()));
    for_each_point(from.box(),
                   [&](const auto& point) { values.push_back(static_cast<Element>(from[point])); });
  }

  [[nodiscard]] std::size_t rank() const { return shape.size(); }

  template <std::size_t Rank>
  [[nodiscard]] View<Element, Rank> view() & {
    return farfield::view(values.data(), extents<Rank>());
  }

  template <std::size_t Rank>
  [[nodiscard]] View<const Element, Rank> view() const& {
    return farfield::view(values.data(), extents<Rank>());
  }

  template <std::size_t Rank>
  void view() const&& = delete; // the view would outlive the array

private:
  template <std::size_t Rank>
  [[nodiscard]] Indices<Rank> extents() const {
    if (rank() != Rank)
      throw InputError("expected an array with ", Rank, Rank == 1 ? " axis" : " axes",
                       ", but its shape is ", describe(shape));
    Indices<Rank> result{};
    std::copy_n(shape.begin(), Rank, result.begin());
    return result;
  }
};

} // namespace farfield::io
