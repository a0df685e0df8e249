#pragma once
/// Run-time checks that a sweep stays inside its arrays and does not read what it overwrites.

#include <farfield/dsl/detail/program.hpp>
#include <farfield/grid/box.hpp>

#include <span>

namespace farfield::detail {

/// An array and how a kernel uses it.
template <std::size_t Rank>
struct Footprint {
  const Slot* slot = nullptr; ///< null if the slot is no array
  const char* first = nullptr;
  Box<Rank> box;
  Indices<Rank> byte_strides{};
  Index element_bytes = 0;

  /// The points that can be updated without leaving the array.
  [[nodiscard]] Box<Rank> interior() const {
    Box<Rank> result = box;
    for (std::size_t a = 0; a < Rank; ++a) {
      result.lower[a] -= slot->lowest[a];
      result.upper[a] -= slot->highest[a];
    }
    return result;
  }

  /// True if all points of a box that is not empty can.
  [[nodiscard]] bool suffices_for(const Box<Rank>& points) const {
    for (std::size_t a = 0; a < Rank; ++a)
      if (points.lower[a] + slot->lowest[a] < box.lower[a] ||
          points.upper[a] + slot->highest[a] > box.upper[a])
        return false;
    return true;
  }

  [[nodiscard]] std::uintptr_t address_of_zero() const {
    auto address = reinterpret_cast<std::uintptr_t>(first);
    for (std::size_t a = 0; a < Rank; ++a)
      address -= static_cast<std::uintptr_t>(box.lower[a] * byte_strides[a]);
    return address;
  }

  [[nodiscard]] bool is_same_array(const Footprint& other) const {
    return address_of_zero() == other.address_of_zero() && byte_strides == other.byte_strides;
  }
};

template <std::size_t Rank>
[[gnu::noinline]] Box<Rank> largest_box(std::span<const Footprint<Rank>> arrays) {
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
  return box;
}

template <std::size_t Rank>
void check_inside(const Box<Rank>& box, std::span<const Footprint<Rank>> arrays) {
  for (const Footprint<Rank>& array : arrays) {
    if (array.slot == nullptr || array.suffices_for(box)) continue;
    Box<Rank> needed = box;
    for (std::size_t a = 0; a < Rank; ++a)
      needed = needed.with(a, box.lower[a] + array.slot->lowest[a],
                           box.upper[a] + array.slot->highest[a]);
    throw InputError("the array of ", array.slot->name, " holds ", array.box, ", but a sweep of ",
                     box, " needs ", needed);
  }
}

/// The points of a sweep are updated in any order, so none may touch what another one stores.
template <std::size_t Rank>
void check_independent(const Box<Rank>& box, std::span<const Footprint<Rank>> arrays,
                       std::span<const Access> accesses, std::span<const Access> targets) {
  for (const Access& target : targets) {
    const Footprint<Rank>& written = arrays[static_cast<std::size_t>(target.slot)];
    for (std::size_t s = 0; s < arrays.size(); ++s) {
      const Slot* slot = arrays[s].slot;
      if (slot == nullptr || !arrays[s].is_same_array(written)) continue;
      if (std::ranges::equal(slot->lowest, target.offset) &&
          std::ranges::equal(slot->highest, target.offset))
        continue;
      for (const Access& access : accesses) {
        if (access.slot != static_cast<int>(s)) continue;
        Indices<Rank> away{};
        for (std::size_t a = 0; a < Rank; ++a) away[a] = access.offset[a] - target.offset[a];
        if (away != Indices<Rank>{} && !box.intersected(box.moved(away)).empty())
          throw InputError("the sweep of ", box, " overwrites ", written.slot->name,
                           " where other points read ", slot->name,
                           "; store the result in another array");
      }
    }
  }
}

} // namespace farfield::detail
