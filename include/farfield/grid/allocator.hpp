#pragma once
/// Memory for grids: aligned to cache lines, and on huge pages where the system offers them.

#include <cstddef>
#include <cstdint>
#include <new>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace farfield::detail {

inline constexpr std::size_t cache_line = 64;

/// Asks for huge pages under the part of a block that holds whole ones. A stencil touches many
/// rows at once, and on small pages each costs an entry of the address-translation cache.
inline void advise_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#if defined(MADV_HUGEPAGE)
  constexpr std::size_t huge = std::size_t{2} << 20;
  const std::size_t skip = (huge - reinterpret_cast<std::uintptr_t>(block) % huge) % huge;
  if (bytes >= skip + huge)
    madvise(static_cast<char*>(block) + skip, (bytes - skip) / huge * huge, MADV_HUGEPAGE);
#endif
}

template <class Element>
struct GridAllocator {
  using value_type = Element;

  GridAllocator() = default;
  template <class Other>
  GridAllocator(const GridAllocator<Other>&) {}

  Element* allocate(std::size_t count) {
    void* block = ::operator new(count * sizeof(Element), std::align_val_t{cache_line});
    advise_huge_pages(block, count * sizeof(Element));
    return static_cast<Element*>(block);
  }

  void deallocate(Element* block, std::size_t) {
    ::operator delete(block, std::align_val_t{cache_line});
  }

  friend bool operator==(const GridAllocator&, const GridAllocator&) = default;
};

} // namespace farfield::detail
