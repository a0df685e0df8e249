#pragma once
/// Integer arithmetic of the generated code.

#include <farfield/dsl/export/detail/text.hpp>

#include <concepts>

FARFIELD_BEGIN_SETUP

namespace farfield::codegen::detail {

/// Text plus a number, so that numbers combine and strides of 0 and 1 leave no trace.
class Integer {
public:
  Integer() = default;
  Integer(std::integral auto number) : number_(static_cast<std::int64_t>(number)) {}
  /// `word` is a variable, an element of an array or something in brackets.
  Integer(std::string word) : text_(std::move(word)) {}

  [[nodiscard]] std::string text() const {
    if (text_.empty()) return std::to_string(number_);
    return number_ == 0 ? text_ : added(text_, std::to_string(number_));
  }

  friend bool operator==(const Integer&, const Integer&) = default;

  friend Integer operator+(Integer a, const Integer& b) {
    a.number_ += b.number_;
    if (b.text_.empty()) return a;
    a.is_sum_ = b.is_sum_ || !a.text_.empty();
    a.text_ = a.text_.empty() ? b.text_ : added(a.text_, b.text_);
    return a;
  }

  friend Integer operator*(const Integer& a, const Integer& b) {
    if (!a.text_.empty())
      return b.text_.empty() ? b * a : Integer(fill("$0*$1", {a.factor(), b.factor()}));
    if (b.text_.empty() || a.number_ == 0) return a.number_ * b.number_;
    if (a.number_ == 1) return b;
    return a.number_ == -1 ? "-" + b.factor() : fill("$0*$1", {a.text(), b.factor()});
  }

  friend Integer operator-(const Integer& a) { return Integer(-1) * a; }
  friend Integer operator-(const Integer& a, const Integer& b) { return a + -b; }

  /// Rounded towards zero.
  friend Integer operator/(const Integer& a, const Integer& divisor) {
    return fill("($0/$1)", {a.factor(), divisor.as_divisor()});
  }

private:
  /// Fortran allows no sign after an operator.
  static std::string added(const std::string& a, std::string_view b) {
    return b.starts_with('-') ? fill("$0 - $1", {a, b.substr(1)}) : fill("$0 + $1", {a, b});
  }

  [[nodiscard]] std::string factor() const {
    return is_sum_ || number_ != 0 || text_.starts_with('-') ? fill("($0)", {text()}) : text_;
  }

  [[nodiscard]] std::string as_divisor() const {
    const std::string whole = text();
    return whole.find_first_of(" *-") == std::string::npos ? whole : fill("($0)", {whole});
  }

  std::string text_;
  std::int64_t number_ = 0;
  bool is_sum_ = false;
};

// Conditions.
inline std::string less(const Integer& a, const Integer& b) {
  return fill("$0 < $1", {a.text(), b.text()});
}
inline std::string at_most(const Integer& a, const Integer& b) {
  return fill("$0 <= $1", {a.text(), b.text()});
}
inline std::string equal(const Integer& a, const Integer& b) {
  return fill("$0 == $1", {a.text(), b.text()});
}

} // namespace farfield::codegen::detail

FARFIELD_END_SETUP
