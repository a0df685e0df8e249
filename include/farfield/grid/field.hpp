#pragma once
/// An array that owns its elements, laid out for fast kernels.

#include <farfield/grid/allocator.hpp>
#include <farfield/grid/padding.hpp>
#include <farfield/grid/view.hpp>

#include <limits>
#include <vector>

namespace farfield {

/// Values on a box and on `halo` further cells round it, zero at first.
///
/// Rows are padded so that each starts on a cache line at the box's first column. The elements are
/// therefore not contiguous: use the strides of `view()`.
template <class Element, std::size_t Rank>
class Field {
public:
  using value_type = Element;
  static constexpr std::size_t rank = Rank;

  Field() = default;

  FARFIELD_SETUP explicit Field(const Box<Rank>& box, Index halo = 0) : box_(box.grown(halo)) {
    constexpr auto line = std::max<Index>(detail::cache_line / sizeof(Element), 1);
    constexpr auto limit = std::numeric_limits<Index>::max() / Index{4 * sizeof(Element)};
    if (halo < 0) throw InputError("a halo cannot have ", halo, " cells");
    start_ = (line - halo % line) % line;
    Index stride = 1;
    for (std::size_t a = Rank; a-- > 0;) {
      strides_[a] = stride;
      if (box_.extent(a) > limit / stride) throw InputError("the array ", box_, " is too large");
      stride = detail::padded_lines((stride * box_.extent(a) + line - 1) / line) * line;
    }
    start_ += detail::stagger_lines(stride / line) * line;
    storage_.resize(static_cast<std::size_t>(start_ + stride));
  }

  explicit Field(const Indices<Rank>& shape) : Field(Box<Rank>::of_shape(shape)) {}

  template <std::integral... Extents>
    requires(sizeof...(Extents) == Rank)
  explicit Field(Extents... extents) : Field(Indices<Rank>{static_cast<Index>(extents)...}) {}

  /// All elements, the halo included.
  [[nodiscard]] View<Element, Rank> view() { return {storage_.data() + start_, box_, strides_}; }
  [[nodiscard]] View<const Element, Rank> view() const {
    return {storage_.data() + start_, box_, strides_};
  }
  operator View<Element, Rank>() & { return view(); }
  operator View<const Element, Rank>() const& { return view(); }

  [[nodiscard]] const Box<Rank>& box() const { return box_; }
  [[nodiscard]] Indices<Rank> shape() const { return box_.shape(); }
  [[nodiscard]] Index extent(std::size_t axis) const { return box_.extent(axis); }
  [[nodiscard]] std::size_t bytes() const { return storage_.size() * sizeof(Element); }

  Element& operator[](const Indices<Rank>& point) { return view()[point]; }
  const Element& operator[](const Indices<Rank>& point) const { return view()[point]; }
  Element& operator()(std::integral auto... indices) { return view()(indices...); }
  const Element& operator()(std::integral auto... indices) const { return view()(indices...); }

  void fill(const Element& value) { std::fill(storage_.begin(), storage_.end(), value); }

private:
  Box<Rank> box_{};
  Indices<Rank> strides_{};
  Index start_ = 0;
  std::vector<Element, detail::GridAllocator<Element>> storage_;
};

template <class Element, std::size_t Rank>
View<Element, Rank> view(Field<Element, Rank>& field) {
  return field.view();
}

template <class Element, std::size_t Rank>
View<const Element, Rank> view(const Field<Element, Rank>& field) {
  return field.view();
}

template <class Element, std::size_t Rank>
void view(const Field<Element, Rank>&&) = delete; // the view would outlive the field

} // namespace farfield
