#pragma once
/// The traffic between a strided array in memory and a box of a dense array in a file.

#include <farfield/io/array.hpp>

#include <numeric>

namespace farfield::io::detail {

inline Shape c_order_strides(const Shape& shape) {
  Shape strides(shape.size(), 1);
  for (std::size_t a = shape.size(); a > 1; --a) strides[a - 2] = strides[a - 1] * shape[a - 1];
  return strides;
}

/// Yields the offsets of a strided array's elements, the last axis fastest.
class Walk {
public:
  Walk(Shape extents, Shape strides)
      : extents_(std::move(extents)), strides_(std::move(strides)), position_(extents_.size()) {}

  Index next() {
    const Index current = offset_;
    for (std::size_t a = extents_.size(); a-- > 0;) {
      offset_ += strides_[a];
      if (++position_[a] < extents_[a]) break;
      offset_ -= strides_[a] * extents_[a];
      position_[a] = 0;
    }
    return current;
  }

private:
  Shape extents_, strides_, position_;
  Index offset_ = 0;
};

/// A box of a file's array, and the strides of its copy in memory.
struct Window {
  Shape lower, extents, strides;

  template <class AnyView>
  static Window of(const AnyView& part) {
    return {to_shape(part.box().lower), to_shape(part.shape()), to_shape(part.strides())};
  }

  void require_inside(const Shape& shape, const std::string& file) const {
    bool inside = shape.size() == extents.size();
    for (std::size_t a = 0; inside && a < shape.size(); ++a)
      inside = lower[a] >= 0 && lower[a] + extents[a] <= shape[a];
    if (!inside)
      throw InputError(file, " has the shape ", describe(shape), ", which holds no part ",
                       describe(extents), " at the offsets ", describe(lower));
  }

  /// Calls `move(first, count)` for the stretches of a C-order file that the box covers, in order.
  /// Each is as long as the layout allows, up to a size whose buffer stays in the cache.
  template <std::invocable<Index, Index> Move>
  void for_each_stretch(const Shape& shape, Move&& move) const {
    constexpr Index longest = 1 << 15;
    const Index total = element_count(extents, "a part of an array");
    const Shape steps = c_order_strides(shape);
    const Index origin = std::inner_product(lower.begin(), lower.end(), steps.begin(), Index{0});
    Shape outer = extents;
    Index length = 1;
    for (bool whole = true; whole && !outer.empty(); outer.pop_back()) {
      length *= outer.back();
      whole = outer.back() == shape[outer.size() - 1];
    }
    Walk starts(outer, steps);
    for (Index done = 0; done < total; done += length) {
      const Index start = origin + starts.next();
      for (Index at = 0; at < length; at += longest)
        move(start + at, std::min(longest, length - at));
    }
  }
};

} // namespace farfield::io::detail
