#pragma once
/// A kernel on rows that are too short for its vectors, by way of padded copies.
///
/// It stands in for the loop over single points where such rows are rare, as in the strips of an
/// open side, and so spares compiling that loop.

#include <farfield/kernel/detail/loop.hpp>

#include <cstring>
#include <memory>

namespace farfield::detail {

/// Every slot that is not a number must be an array.
template <std::size_t Rank>
FARFIELD_SETUP void run_on_padded_copies(const Kernel<Rank>& kernel, const Footprint<Rank>* arrays,
                                         const void* uniforms, const Box<Rank>& box) {
  const std::size_t fast = kernel.fast, count = kernel.slots.size();
  const Box<Rank> padded =
      box.with(fast, box.lower[fast], std::max(box.upper[fast], box.lower[fast] + kernel.lanes));
  Footprint<Rank> copies[Program::max_slots];
  std::uintptr_t bytes = 0;
  for (std::size_t s = 0; s < count; ++s) {
    Footprint<Rank>& copy = copies[s] = arrays[s];
    if (!copy.varies_along(fast)) continue;
    copy.box = copy.needed_for(padded);
    Index stride = copy.box.extent(fast);
    for (std::size_t a = 0; a < Rank; ++a)
      copy.strides[a] = a == fast              ? 1
                        : copy.varies_along(a) ? std::exchange(stride, stride * copy.box.extent(a))
                                               : 0;
    copy.origin = 0;
    copy.origin = bytes - copy.address_of(copy.box.lower);
    bytes += static_cast<std::uintptr_t>(rounded_up(stride * copy.element_bytes, sizeof(double)));
  }
  const auto storage = std::make_unique<char[]>(bytes);
  const auto transfer = [](const Footprint<Rank>& from, const Footprint<Rank>& to,
                           const Box<Rank>& points) {
    for_each_point(points, [&](const Indices<Rank>& p) {
      std::memcpy(pointer_to<char>(to.address_of(p)), pointer_to<char>(from.address_of(p)),
                  static_cast<std::size_t>(from.element_bytes));
    });
  };
  for (std::size_t s = 0; s < count; ++s) {
    if (!copies[s].varies_along(fast)) continue;
    copies[s].origin += reinterpret_cast<std::uintptr_t>(storage.get());
    transfer(arrays[s], copies[s], arrays[s].needed_for(box));
  }
  kernel.parts(copies, uniforms, padded, 0, box.extent(fast));
  for (const Access& target : kernel.targets) {
    Indices<Rank> offset{};
    for (std::size_t a = 0; a < Rank; ++a) offset[a] = target.offset[a];
    transfer(copies[target.slot], arrays[target.slot], box.moved(offset));
  }
}

} // namespace farfield::detail
