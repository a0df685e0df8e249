#pragma once
/// The name of a parameter, field or axis.

#include <farfield/dsl/error.hpp>

#include <cstddef>
#include <string_view>

namespace farfield {

/// Up to 31 bytes of text that can be a template argument, as in `parameter<"c">`.
struct Name {
  static constexpr std::size_t capacity = 31;
  char text[capacity + 1];

  Name() = default;

  constexpr Name(std::string_view name) : text{} {
    if (name.size() > capacity) detail::refuse("a name has at most 31 bytes: ", name);
    for (std::size_t i = 0; i < name.size(); ++i) text[i] = name[i];
  }

  constexpr Name(const char* name) : Name(std::string_view(name)) {}

  [[nodiscard]] constexpr bool empty() const { return text[0] == '\0'; }
  [[nodiscard]] constexpr std::string_view view() const {
    std::size_t size = 0;
    while (text[size] != '\0') ++size;
    return {text, size};
  }

  friend constexpr bool operator==(const Name& a, const Name& b) {
    for (std::size_t i = 0; a.text[i] == b.text[i]; ++i)
      if (a.text[i] == '\0') return true;
    return false;
  }

  friend std::ostream& operator<<(std::ostream& out, const Name& name) { return out << name.text; }

#if defined(__clang__)
  /// In an error clang shows an array as text only if its last byte is the first zero.
  friend constexpr Name for_compilers(Name name) {
    for (std::size_t i = name.view().size(); i <= capacity; ++i)
      name.text[i] = i < capacity ? ' ' : '\0';
    return name;
  }
#endif
};

/// A number for a parameter, as in `{"hx", 12.5}`.
struct NamedNumber {
  Name name;
  double value;
};

} // namespace farfield
