#pragma once
/// Flushing subnormal numbers to zero, for a scope.

#include <cstdint>

#if defined(__SSE2__)
#include <xmmintrin.h>
#endif

namespace farfield {

namespace detail {

/// The bits of the floating-point mode that flush, on the processors that have them.
struct FlushBits {
#if defined(__SSE2__)
  static constexpr std::uint64_t mask = 0x8040; // flush to zero, denormals are zero
  static std::uint64_t mode() { return _mm_getcsr(); }
  static void set_mode(std::uint64_t mode) { _mm_setcsr(static_cast<unsigned>(mode)); }
#elif defined(__aarch64__)
  static constexpr std::uint64_t mask = std::uint64_t{1} << 24;
  static std::uint64_t mode() {
    std::uint64_t mode = 0;
    asm volatile("mrs %0, fpcr" : "=r"(mode));
    return mode;
  }
  static void set_mode(std::uint64_t mode) { asm volatile("msr fpcr, %0" : : "r"(mode)); }
#else
  static constexpr std::uint64_t mask = 0;
  static std::uint64_t mode() { return 0; }
  static void set_mode(std::uint64_t) {}
#endif

  static std::uint64_t get() { return mode() & mask; }
  static void set(std::uint64_t bits) {
    if (get() != bits) set_mode((mode() & ~mask) | bits);
  }
};

} // namespace detail

/// While it lives, this thread treats subnormal numbers as zero, and so do the threads of the
/// kernels that it calls. The tail ahead of a wave front is full of them, and on many processors
/// each costs a hundred cycles. The previous mode returns at the end of the scope.
class FlushSubnormals {
public:
  FlushSubnormals() : FlushSubnormals(detail::FlushBits::mask) {}

  /// Takes on the mode of another thread.
  explicit FlushSubnormals(std::uint64_t bits) { detail::FlushBits::set(bits); }

  FlushSubnormals(const FlushSubnormals&) = delete;
  FlushSubnormals& operator=(const FlushSubnormals&) = delete;
  ~FlushSubnormals() { detail::FlushBits::set(before_); }

private:
  std::uint64_t before_ = detail::FlushBits::get();
};

} // namespace farfield
