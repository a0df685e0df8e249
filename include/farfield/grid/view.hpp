#pragma once
/// Non-owning strided views of the user's arrays.

#include <farfield/dsl/error.hpp>
#include <farfield/grid/box.hpp>

#include <concepts>
#include <ranges>
#include <type_traits>
#include <utility>

namespace farfield {

/// An array indexed by the points of a box, which need not start at zero.
///
/// `Fast` is the axis that kernels vectorise. Any strides are correct; a stride of one on that
/// axis is fast.
template <class Element, std::size_t Rank, std::size_t Fast = Rank - 1>
class View {
public:
  using value_type = std::remove_const_t<Element>;
  static constexpr std::size_t rank = Rank;
  static constexpr std::size_t fast_axis = Fast;

  constexpr View() = default;

  /// `first` points at the element with indices `box.lower`; strides count elements.
  constexpr View(Element* first, const Box<Rank>& box, const Indices<Rank>& strides)
      : first_(first), box_(box), strides_(strides) {}

  template <class Mutable>
    requires std::same_as<const Mutable, Element> && (!std::same_as<Mutable, Element>)
  constexpr View(const View<Mutable, Rank, Fast>& other)
      : View(other.data(), other.box(), other.strides()) {}

  [[nodiscard]] constexpr Element* data() const { return first_; }
  [[nodiscard]] constexpr const Box<Rank>& box() const { return box_; }
  [[nodiscard]] constexpr const Indices<Rank>& strides() const { return strides_; }
  [[nodiscard]] constexpr Indices<Rank> shape() const { return box_.shape(); }
  [[nodiscard]] constexpr Index extent(std::size_t axis) const { return box_.extent(axis); }
  [[nodiscard]] constexpr Index size() const { return box_.size(); }

  constexpr Element& operator[](const Indices<Rank>& point) const {
    Index offset = 0;
    for (std::size_t a = 0; a < Rank; ++a) offset += (point[a] - box_.lower[a]) * strides_[a];
    return first_[offset];
  }

  template <std::integral... I>
    requires(sizeof...(I) == Rank)
  constexpr Element& operator()(I... indices) const {
    return (*this)[{static_cast<Index>(indices)...}];
  }

  /// The part inside `box`. Every element keeps its indices.
  [[nodiscard, gnu::noinline]] constexpr View within(const Box<Rank>& box) const {
    if (!box_.covers(box)) throw InputError("the box ", box, " is not inside the array ", box_);
    return {box.empty() ? first_ : &(*this)[box.lower], box, strides_};
  }

  /// The same elements, renumbered so that the first has the indices `lower`.
  [[nodiscard]] constexpr View starting_at(Indices<Rank> lower) const {
    for (std::size_t a = 0; a < Rank; ++a) lower[a] -= box_.lower[a];
    return {first_, box_.moved(lower), strides_};
  }

  /// One axis reversed: element i of the result is element -i of this view.
  [[nodiscard]] constexpr View mirrored(std::size_t axis) const {
    View result = *this;
    if (!box_.empty()) result.first_ += (extent(axis) - 1) * strides_[axis];
    result.strides_[axis] = -strides_[axis];
    result.box_ = box_.with(axis, 1 - box_.upper[axis], 1 - box_.lower[axis]);
    return result;
  }

  /// Two axes exchanged.
  [[nodiscard]] constexpr View transposed(std::size_t a, std::size_t b) const {
    View result = *this;
    std::swap(result.strides_[a], result.strides_[b]);
    std::swap(result.box_.lower[a], result.box_.lower[b]);
    std::swap(result.box_.upper[a], result.box_.upper[b]);
    return result;
  }

  /// The elements whose index on `axis` is `index`, without that axis.
  [[nodiscard]] constexpr auto slice(std::size_t axis, Index index) const
    requires(Rank > 1)
  {
    Box<Rank - 1> box;
    Indices<Rank - 1> strides{};
    for (std::size_t a = 0; a + 1 < Rank; ++a) {
      const std::size_t from = a < axis ? a : a + 1;
      box.lower[a] = box_.lower[from];
      box.upper[a] = box_.upper[from];
      strides[a] = strides_[from];
    }
    return View<Element, Rank - 1>(within(box_.with(axis, index, index + 1)).data(), box, strides);
  }

private:
  Element* first_ = nullptr;
  Box<Rank> box_{};
  Indices<Rank> strides_{};
};

/// A dense array in C order: the last index runs fastest.
template <class Element, std::size_t Rank>
constexpr View<Element, Rank> view(Element* data, const Indices<Rank>& shape) {
  Indices<Rank> strides{};
  Index stride = 1;
  for (std::size_t a = Rank; a-- > 0;) {
    if (shape[a] < 0) throw InputError("an array cannot have the extent ", shape[a]);
    strides[a] = stride;
    stride *= shape[a];
  }
  return {data, Box<Rank>::of_shape(shape), strides};
}

template <class Element, std::integral... Extents>
  requires(sizeof...(Extents) > 0)
constexpr auto view(Element* data, Extents... extents) {
  return view(data, Indices<sizeof...(Extents)>{static_cast<Index>(extents)...});
}

/// An Eigen array, matrix, map or block, or anything else that describes its storage that way.
template <class Matrix>
concept StridedMatrix = requires(Matrix& m) {
  m.data();
  m.rowStride();
  m.colStride();
  std::remove_cvref_t<Matrix>::IsRowMajor;
};

/// A vector, std::array or span in C order; one-dimensional if no extents are given.
template <std::ranges::contiguous_range Range, std::integral... Extents>
  requires std::ranges::borrowed_range<Range> && (!StridedMatrix<Range>)
constexpr auto view(Range&& range, Extents... extents) {
  const auto size = std::ranges::ssize(range);
  if constexpr (sizeof...(Extents) == 0) {
    return view(std::ranges::data(range), size);
  } else {
    const auto result = view(std::ranges::data(range), extents...);
    if (result.size() != size)
      throw InputError("an array of ", size, " elements cannot be viewed as ", result.box());
    return result;
  }
}

/// An Eigen object, indexed (row, column); one-dimensional if it is a vector at compile time.
template <StridedMatrix Matrix>
auto view(Matrix&& matrix) {
  using Plain = std::remove_cvref_t<Matrix>;
  using Element = std::remove_pointer_t<decltype(matrix.data())>;
  if constexpr (Plain::IsVectorAtCompileTime) {
    return View<Element, 1>(matrix.data(), {{0}, {matrix.size()}}, {matrix.innerStride()});
  } else {
    return View<Element, 2, Plain::IsRowMajor ? 1 : 0>(matrix.data(),
                                                       {{0, 0}, {matrix.rows(), matrix.cols()}},
                                                       {matrix.rowStride(), matrix.colStride()});
  }
}

template <class Element, std::size_t Rank, std::size_t Fast>
constexpr View<Element, Rank, Fast> view(const View<Element, Rank, Fast>& same) {
  return same;
}

} // namespace farfield
