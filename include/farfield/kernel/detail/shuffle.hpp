#pragma once
/// Packs made from two that are already in registers.

#include <farfield/kernel/detail/arithmetic.hpp>

#include <algorithm>
#include <utility>

namespace farfield::detail {

/// The distance of two packs that `between` can join; 0 on processors without a fast shuffle for
/// it.
#if defined(__AVX512F__)
inline constexpr int shuffle_bytes = 64;
#elif defined(__AVX2__)
inline constexpr int shuffle_bytes = 16;
#else
inline constexpr int shuffle_bytes = 0;
#endif

/// Keeps a pack in a register; g++ would load it again for each use.
template <class Value>
FARFIELD_INLINE Value in_register(Value pack) {
#if defined(__AVX2__) && !defined(__clang__)
  asm("" : "+v"(pack));
#endif
  return pack;
}

/// The pack that starts `Bytes` after `low` in memory, where `high` starts `shuffle_bytes` after
/// it.
template <int Bytes, class Value, int... B>
FARFIELD_INLINE Value between(const Value& low, const Value& high,
                              std::integer_sequence<int, B...>) {
#if defined(__AVX512F__) && !defined(__clang__)
  // g++ would take a general permutation, and a register for its pattern.
  using Raw = Pack<int, 16>;
  if constexpr (Bytes == shuffle_bytes) return high;
  return reinterpret_cast<Value>(__builtin_ia32_alignd512_mask(
      reinterpret_cast<Raw>(high), reinterpret_cast<Raw>(low), Bytes / 4, Raw{}, 0xffff));
#else
  using Raw = Pack<char, sizeof(Value)>;
  constexpr int span = std::max(shuffle_bytes, 1), into_high = int{sizeof(Value)} - span;
  return reinterpret_cast<Value>(
      __builtin_shufflevector(reinterpret_cast<Raw>(low), reinterpret_cast<Raw>(high),
                              (B + Bytes + (B % span + Bytes < span ? 0 : into_high))...));
#endif
}

template <int Bytes, class Value>
FARFIELD_INLINE Value between(const Value& low, const Value& high) {
  return between<Bytes>(low, high, std::make_integer_sequence<int, sizeof(Value)>{});
}

} // namespace farfield::detail
