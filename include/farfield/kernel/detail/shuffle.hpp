#pragma once
/// Neighbours along the fast axis from shuffles, where loads would be the bottleneck.
///
/// Of the taps on one line, only those 16 bytes apart are loaded: the anchors. The packs between
/// two anchors are a shuffle of them. No cell is read that the stencil does not span.

#include <farfield/kernel/detail/arithmetic.hpp>

#include <algorithm>
#include <utility>

namespace farfield::detail {

/// The distance of the anchors; 0 on processors without a fast shuffle for it.
#if defined(__AVX512BW__) || (defined(__AVX2__) && !defined(__AVX512F__))
inline constexpr int shuffle_bytes = 16;
#else
inline constexpr int shuffle_bytes = 0;
#endif

/// The cells by which an access lies past an anchor, or -1 if it is simply loaded. Anchors are
/// `span` cells apart.
constexpr int past_anchor(const Program& program, std::int64_t index, std::size_t fast, int span) {
  if (span < 2) return -1;
  const Access& access = program.accesses[index];
  const int own = access.offset[fast];
  int lowest = own;
  int highest = own;
  for (int k = 0; k < program.access_count - program.store_count; ++k) {
    const Access& other = program.accesses[k];
    bool in_line = other.slot == access.slot;
    for (std::size_t a = 0; a < max_rank; ++a)
      in_line = in_line && (a == fast || other.offset[a] == access.offset[a]);
    if (!in_line) continue;
    lowest = std::min(lowest, other.offset[fast]);
    highest = std::max(highest, other.offset[fast]);
  }
  if (highest - lowest < 4) return -1;
  const int past = (own - lowest) % span;
  // The centre is normally aligned, and so cheap to load.
  return past == 0 || (own != 0 && own - past + span <= highest) ? past : -1;
}

/// Keeps a pack in a register; g++ would load it again for each use.
template <class Value>
FARFIELD_INLINE Value in_register(Value pack) {
#if defined(__AVX2__) && !defined(__clang__)
  asm("" : "+v"(pack));
#endif
  return pack;
}

/// The pack that starts `Bytes` after `low` in memory, where `high` starts 16 bytes after it.
template <int Bytes, class Value, int... B>
FARFIELD_INLINE Value between(const Value& low, const Value& high,
                              std::integer_sequence<int, B...>) {
  using Raw = Pack<char, sizeof(Value)>;
  constexpr int into_high = int{sizeof(Value)} - 16;
  return reinterpret_cast<Value>(
      __builtin_shufflevector(reinterpret_cast<Raw>(low), reinterpret_cast<Raw>(high),
                              (B + Bytes + (B % 16 + Bytes < 16 ? 0 : into_high))...));
}

template <int Bytes, class Value>
FARFIELD_INLINE Value between(const Value& low, const Value& high) {
  return between<Bytes>(low, high, std::make_integer_sequence<int, sizeof(Value)>{});
}

} // namespace farfield::detail
