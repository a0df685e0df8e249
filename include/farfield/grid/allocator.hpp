#pragma once
/// Memory for grids: aligned to cache lines, and on huge pages where the system offers them.

#include <cstddef>
#include <new>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace farfield::detail {

inline constexpr std::size_t cache_line = 64;
inline constexpr std::size_t huge_page = std::size_t{2} << 20;

constexpr std::align_val_t alignment_for(std::size_t bytes) {
  return std::align_val_t{bytes < huge_page ? cache_line : huge_page};
}

/// Asks for as many huge pages as the block fills. A stencil touches many rows at once. On small
/// pages each costs an entry of the address-translation cache, and the rows fall unevenly on the
/// sets of the second cache.
inline void* allocate_grid(std::size_t bytes) {
  void* block = ::operator new(bytes, alignment_for(bytes));
#if defined(MADV_HUGEPAGE)
  if (bytes >= huge_page) madvise(block, bytes / huge_page * huge_page, MADV_HUGEPAGE);
#endif
  return block;
}

template <class Element>
struct GridAllocator {
  using value_type = Element;

  GridAllocator() = default;
  template <class Other>
  GridAllocator(const GridAllocator<Other>&) {}

  Element* allocate(std::size_t count) {
    return static_cast<Element*>(allocate_grid(count * sizeof(Element)));
  }

  void deallocate(Element* block, std::size_t count) {
    ::operator delete(block, alignment_for(count * sizeof(Element)));
  }

  friend bool operator==(const GridAllocator&, const GridAllocator&) = default;
};

} // namespace farfield::detail
