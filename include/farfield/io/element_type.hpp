#pragma once
/// The binary number formats of files, named as NumPy names them.

#include <farfield/dsl/error.hpp>
#include <farfield/io/text.hpp>

#include <bit>
#include <cstdint>
#include <cstring>
#include <limits>
#include <span>

namespace farfield::io::detail {

inline constexpr bool little_endian = std::endian::native == std::endian::little;

/// IEEE binary16, which C++20 lacks.
struct Half {
  std::uint16_t bits;

  operator double() const {
    using Limits = std::numeric_limits<double>;
    const int exponent = bits >> 10 & 31, fraction = bits & 1023;
    const double size = exponent == 0   ? std::ldexp(fraction, -24)
                        : exponent < 31 ? std::ldexp(1024 + fraction, exponent - 25)
                        : fraction == 0 ? Limits::infinity()
                                        : Limits::quiet_NaN();
    return (bits & 0x8000) != 0 ? -size : size;
  }
};

class ElementType {
public:
  /// `code` is a byte order (<, > or none), a kind (f, i, u, b) and a size in bytes, as in "<f4".
  ElementType(std::string_view code, const std::string& file) {
    const std::string_view order = code.substr(0, code.find_first_of("<>=|") == 0 ? 1 : 0);
    swapped_ = order == (little_endian ? ">" : "<");
    name_ = code.substr(order.size());
    with_stored_type([&]<class Stored>(Stored) { size_ = sizeof(Stored); });
    if (size_ > 0) return;
    const char* const what = name_.starts_with('O')   ? "Python objects"
                             : name_.starts_with('c') ? "complex numbers"
                                                      : "elements";
    throw InputError(file, ": cannot read ", what, " of type ", excerpt(code),
                     "; use floats or integers, such as <f4, >f8 or <i2");
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  /// Converts one element of `bytes`, which it may reorder, for each of `values`.
  template <std::floating_point Real>
  void decode(char* bytes, std::span<Real> values) const {
    with_stored_type([&]<class Stored>(Stored stored) {
      for (Real& value : values) {
        if (swapped_) std::reverse(bytes, bytes + sizeof stored);
        std::memcpy(&stored, bytes, sizeof stored);
        value = static_cast<Real>(stored);
        bytes += sizeof stored;
      }
    });
  }

private:
  template <class Use>
  void with_stored_type(Use&& use) const {
    const auto offer = [&](std::string_view name, auto stored) {
      if (name_ == name) use(stored);
    };
    offer("f2", Half{});
    offer("f4", float{});
    offer("f8", double{});
    if constexpr (sizeof(long double) == 16) offer("f16", 0.0L);
    offer("i1", std::int8_t{});
    offer("i2", std::int16_t{});
    offer("i4", std::int32_t{});
    offer("i8", std::int64_t{});
    offer("b1", std::uint8_t{});
    offer("u1", std::uint8_t{});
    offer("u2", std::uint16_t{});
    offer("u4", std::uint32_t{});
    offer("u8", std::uint64_t{});
  }

  std::string name_;
  std::size_t size_ = 0;
  bool swapped_ = false;
};

} // namespace farfield::io::detail
