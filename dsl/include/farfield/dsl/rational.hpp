#pragma once
/// Exact fractions of 64-bit integers.

#include <farfield/dsl/error.hpp>

#include <compare>
#include <concepts>
#include <cstdint>
#include <limits>
#include <type_traits>

namespace farfield {

/// A fraction in lowest terms. Overflow is an error, and so a compile error in a constant.
class Rational {
public:
  constexpr Rational() = default;

  template <std::integral Integer>
  constexpr Rational(Integer value) : numerator_(narrow(value)) {}

  constexpr Rational(std::integral auto numerator, std::integral auto denominator)
      : Rational(reduced(numerator, denominator)) {}

  // The remedy stands on the line that a compiler quotes.
  Rational(std::floating_point auto) = delete; // exact numbers: write Rational(1, 2) for 0.5

  [[nodiscard]] constexpr std::int64_t numerator() const { return numerator_; }
  [[nodiscard]] constexpr std::int64_t denominator() const { return denominator_; }
  [[nodiscard]] constexpr bool is_integer() const { return denominator_ == 1; }
  [[nodiscard]] constexpr bool is_zero() const { return numerator_ == 0; }
  [[nodiscard]] constexpr bool is_negative() const { return numerator_ < 0; }

  /// The value in a floating-point, multiprecision or complex type.
  template <class Scalar>
    requires std::constructible_from<Scalar, std::int64_t>
  [[nodiscard]] constexpr Scalar as() const {
    if constexpr (std::is_floating_point_v<Scalar>)
      return static_cast<Scalar>(static_cast<long double>(numerator_) / denominator_);
    else
      return Scalar(Scalar(numerator_) / Scalar(denominator_));
  }

  friend constexpr Rational operator-(Rational a) {
    a.numerator_ = -a.numerator_;
    return a;
  }
  friend constexpr Rational operator+(const Rational& a, const Rational& b) {
    return reduced(Wide{a.numerator_} * b.denominator_ + Wide{b.numerator_} * a.denominator_,
                   Wide{a.denominator_} * b.denominator_);
  }
  friend constexpr Rational operator-(const Rational& a, const Rational& b) { return a + -b; }
  friend constexpr Rational operator*(const Rational& a, const Rational& b) {
    if (a.numerator_ == a.denominator_) return b;
    if (b.numerator_ == b.denominator_) return a;
    return reduced(Wide{a.numerator_} * b.numerator_, Wide{a.denominator_} * b.denominator_);
  }
  friend constexpr Rational operator/(const Rational& a, const Rational& b) {
    return reduced(Wide{a.numerator_} * b.denominator_, Wide{a.denominator_} * b.numerator_);
  }
  constexpr Rational& operator+=(const Rational& b) { return *this = *this + b; }
  constexpr Rational& operator-=(const Rational& b) { return *this = *this - b; }
  constexpr Rational& operator*=(const Rational& b) { return *this = *this * b; }
  constexpr Rational& operator/=(const Rational& b) { return *this = *this / b; }

  friend constexpr Rational abs(const Rational& a) { return a.numerator_ < 0 ? -a : a; }

  friend constexpr bool operator==(const Rational& a, const Rational& b) {
    return a.numerator_ == b.numerator_ && a.denominator_ == b.denominator_;
  }
  friend constexpr std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    return Wide{a.numerator_} * b.denominator_ <=> Wide{b.numerator_} * a.denominator_;
  }

  friend std::ostream& operator<<(std::ostream& out, const Rational& a) {
    if (a.is_integer()) return out << a.numerator_;
    return out << detail::concatenate(a.numerator_, '/', a.denominator_);
  }

private:
  __extension__ using Wide = __int128;
  static constexpr std::int64_t largest = std::numeric_limits<std::int64_t>::max();

  static constexpr std::int64_t narrow(Wide value) {
    if (value > largest || value < -largest)
      detail::refuse("an exact number overflows 64 bits: ", static_cast<long double>(value));
    return static_cast<std::int64_t>(value);
  }

  [[gnu::noinline]] static constexpr Rational reduced(Wide numerator, Wide denominator) {
    Rational result;
    if (denominator != 1) {
      if (denominator == 0) detail::refuse("division by zero");
      Wide divisor = denominator;
      for (Wide rest = numerator % divisor; rest != 0;) {
        const Wide next = divisor % rest;
        divisor = rest;
        rest = next;
      }
      if ((divisor < 0) != (denominator < 0)) divisor = -divisor;
      numerator /= divisor;
      result.denominator_ = narrow(denominator / divisor);
    }
    result.numerator_ = narrow(numerator);
    return result;
  }

  std::int64_t numerator_ = 0;
  std::int64_t denominator_ = 1;
};

} // namespace farfield
