#pragma once
/// Packs made from two that are already in registers.

#include <farfield/kernel/detail/arithmetic.hpp>

#include <utility>

namespace farfield::detail {

/// The distance of two packs that `between` can join; 0 on processors without a fast shuffle for
/// it.
#if defined(__AVX512BW__) || (defined(__AVX2__) && !defined(__AVX512F__))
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
