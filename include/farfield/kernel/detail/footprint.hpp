#pragma once
/// An array as a kernel uses it, and the checks that a sweep over such arrays has a meaning.

#include <farfield/dsl/detail/program.hpp>
#include <farfield/grid/box.hpp>

#include <numeric>
#include <span>

namespace farfield::detail {

template <class Element>
FARFIELD_INLINE Element* pointer_to(std::uintptr_t address) {
  return reinterpret_cast<Element*>(address); // NOLINT(performance-no-int-to-ptr): see `origin`
}

/// The slot of the oldest level that a slot may overwrite, or else itself.
constexpr std::size_t overwritten(std::span<const Slot> slots, std::size_t s) {
  for (std::size_t other = 0; other < slots.size() && slots[s].written; ++other)
    if (slots[s].levels > 2 && slots[other].age == slots[s].levels - 1 &&
        slots[other].name == slots[s].name)
      return other;
  return s;
}

/// What is bound to one slot of a Program, without its type.
template <std::size_t Rank>
struct Footprint {
  const Slot* slot = nullptr; ///< null if the slot is no array
  /// The address that the indices 0 would have, which may lie outside the array and so is no
  /// pointer. For a callable, its own.
  std::uintptr_t origin = 0;
  Box<Rank> box;
  Indices<Rank> strides{}; ///< in elements
  Index element_bytes = 0;
  unsigned axes = 0; ///< a bit for each along which it varies; a profile lacks some

  [[nodiscard]] bool varies_along(std::size_t axis) const { return (axes >> axis & 1U) != 0; }

  [[nodiscard]] std::uintptr_t address_of(const Indices<Rank>& point) const {
    Index offset = 0;
    for (std::size_t a = 0; a < Rank; ++a) offset += point[a] * strides[a];
    return origin + static_cast<std::uintptr_t>(offset * element_bytes);
  }

  /// The points that can be updated without leaving the array.
  [[nodiscard]] Box<Rank> interior() const {
    Box<Rank> result = box;
    for (std::size_t a = 0; a < Rank; ++a) {
      result.lower[a] -= slot->lowest[a];
      result.upper[a] -= slot->highest[a];
    }
    return result;
  }

  /// The smallest box with all that a sweep of these points uses.
  [[nodiscard]] Box<Rank> needed_for(Box<Rank> points) const {
    for (std::size_t a = 0; a < Rank; ++a) {
      points.lower[a] += slot->lowest[a];
      points.upper[a] += slot->highest[a];
    }
    return points;
  }

  [[nodiscard]] bool is_same_array(const Footprint& other) const {
    return origin == other.origin && strides == other.strides &&
           element_bytes == other.element_bytes;
  }
};

template <std::size_t Rank>
using Footprints = std::span<const Footprint<Rank>>;

/// Arrays may differ by a halo or by staggering. But one that is longer than the target along one
/// axis and shorter along another, by more than the stencil explains, has its axes mixed up.
template <std::size_t Rank>
FARFIELD_SETUP void check_orientation(const Footprint<Rank>& target, const Footprint<Rank>& other) {
  bool longer = false, shorter = false, explained = true;
  for (std::size_t a = 0; a < Rank; ++a) {
    if (!other.varies_along(a)) continue;
    const Index excess = other.box.extent(a) - target.box.extent(a);
    const Slot &larger = *(excess > 0 ? other : target).slot,
               &smaller = *(excess > 0 ? target : other).slot;
    const bool offset =
        smaller.lowest[a] < smaller.highest[a] || smaller.staggered[a] != larger.staggered[a];
    longer = longer || excess > 0;
    shorter = shorter || excess < 0;
    explained = explained && std::max(excess, -excess) <=
                                 std::max(larger.highest[a] - larger.lowest[a], offset ? 1 : 0);
  }
  if (longer && shorter && !explained)
    throw InputError("the array of ", other.slot->name, ", ", other.box, ", does not fit that of ",
                     target.slot->name, ", ", target.box,
                     "; transpose one, or give the box to sweep");
}

/// The box of a sweep that was given none.
template <std::size_t Rank>
FARFIELD_SETUP Box<Rank> largest_box(Footprints<Rank> arrays) {
  Box<Rank> box = Box<Rank>{}.grown(Index{1} << 40);
  for (const Footprint<Rank>& array : arrays) {
    if (array.slot == nullptr) continue;
    box = box.intersected(array.interior());
    for (std::size_t a = 0; a < Rank; ++a)
      if (box.extent(a) == 0)
        throw InputError("the array of ", array.slot->name, ", ", array.box,
                         ", is too small for its stencil, which spans ",
                         array.slot->highest[a] - array.slot->lowest[a] + 1, " cells along axis ",
                         a);
  }
  for (const Footprint<Rank>& target : arrays)
    for (const Footprint<Rank>& other : arrays)
      if (target.slot != nullptr && target.slot->written && other.slot != nullptr)
        check_orientation(target, other);
  return box;
}

template <std::size_t Rank>
void check_inside(const Box<Rank>& box, const Footprint<Rank>& array) {
  const Box<Rank> needed = array.needed_for(box);
  for (std::size_t a = 0; a < Rank; ++a)
    if (needed.lower[a] < array.box.lower[a] || needed.upper[a] > array.box.upper[a])
      throw InputError("the array of ", array.slot->name, " holds ", array.box, ", but a sweep of ",
                       box, " needs ", needed);
}

/// Each point must store into an element of its own, which a stride of zero would prevent.
template <std::size_t Rank>
void check_distinct_elements(const Box<Rank>& box, const Footprint<Rank>& target) {
  for (std::size_t a = 0; a < Rank; ++a) {
    const Index stride = std::max(target.strides[a], -target.strides[a]), count = box.extent(a);
    bool repeats = stride == 0 && count > 1;
    for (std::size_t b = 0; b < Rank && count > 1 && !repeats; ++b)
      if (const Index other = std::max(target.strides[b], -target.strides[b]);
          b != a && stride <= other && other < stride * count) {
        const Index common = std::gcd(stride, other);
        repeats = other / common < count && stride / common < box.extent(b);
      }
    if (repeats)
      throw InputError("several points of ", box, " would store into one element of ",
                       target.slot->name, ", whose stride along axis ", a, " is ",
                       target.strides[a], "; a sweep cannot sum, so store each value and add them");
  }
}

/// The points of a sweep are updated in any order, so none may touch what another one stores.
template <std::size_t Rank>
void check_independent(const Box<Rank>& box, Footprints<Rank> arrays,
                       std::span<const Access> accesses, const Access& target) {
  const Footprint<Rank>& written = arrays[static_cast<std::size_t>(target.slot)];
  for (std::size_t s = 0; s < arrays.size(); ++s) {
    const Slot* slot = arrays[s].slot;
    if (slot == nullptr || !arrays[s].is_same_array(written)) continue;
    bool only_there = true;
    for (std::size_t a = 0; a < Rank; ++a)
      only_there &= slot->lowest[a] == target.offset[a] && slot->highest[a] == target.offset[a];
    if (only_there && (slot == written.slot || !slot->written)) continue;
    for (const Access& access : accesses) {
      if (access.slot != static_cast<int>(s)) continue;
      Indices<Rank> away{};
      for (std::size_t a = 0; a < Rank; ++a) away[a] = access.offset[a] - target.offset[a];
      if (box.intersected(box.moved(away)).empty()) continue;
      if (slot != written.slot && slot->written)
        throw InputError("the sweep assigns both ", written.slot->name, " and ", slot->name,
                         ", which are bound to one array");
      if (away != Indices<Rank>{})
        throw InputError("the sweep of ", box, " overwrites ", written.slot->name,
                         " where other points read ", slot->name, "; ",
                         remedy_for_overwriting(*slot, slot == written.slot));
    }
  }
}

} // namespace farfield::detail
