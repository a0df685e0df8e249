#pragma once
/// Strict conversion of command-line text. Each function throws farfield::InputError, naming the
/// option `name`, unless the whole text is what was asked for.

#include <farfield/dsl/error.hpp>

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

FARFIELD_BEGIN_SETUP

namespace cli {

/// A finite number.
double number(std::string_view text, std::string_view name);

/// A whole number, which may be written as 1e5.
long integer(std::string_view text, std::string_view name);

/// Finite numbers with commas between them.
std::vector<double> numbers(std::string_view text, std::string_view name);

namespace detail {

std::vector<std::string_view> split_at_commas(std::string_view text);

/// How a variable's type is read and shown: `read`, `show`, `type` and `repeatable`.
template <class Value>
struct Option {
  static constexpr bool repeatable = false;
  static constexpr const char* type = std::integral<Value>               ? "INT"
                                      : std::floating_point<Value>       ? "NUMBER"
                                      : std::same_as<Value, std::string> ? "TEXT"
                                                                         : "PATH";

  static Value read(std::string_view text, std::string_view name) {
    if constexpr (std::integral<Value>) {
      const long value = integer(text, name);
      if (!std::in_range<Value>(value))
        throw farfield::InputError(std::string(name), ": ", value, " is out of range");
      return static_cast<Value>(value);
    } else if constexpr (std::floating_point<Value>) {
      return static_cast<Value>(number(text, name));
    } else {
      if (text.empty()) throw farfield::InputError(std::string(name), ": the value is empty");
      return Value(text);
    }
  }

  static std::string show(const Value& value) {
    if constexpr (std::is_arithmetic_v<Value>)
      return farfield::detail::concatenate(value);
    else
      return std::string(value);
  }
};

template <class Value>
struct Option<std::optional<Value>> : Option<Value> {
  static std::string show(const std::optional<Value>& value) {
    return value ? Option<Value>::show(*value) : "";
  }
};

/// Numbers come as one list with commas; anything else comes by repeating the option.
template <class Item>
struct Option<std::vector<Item>> {
  static constexpr bool repeatable = !std::is_arithmetic_v<Item>;
  static constexpr const char* type = repeatable ? Option<Item>::type : "LIST";

  static std::vector<Item> read(std::string_view text, std::string_view name)
    requires(!repeatable)
  {
    return read(split_at_commas(text), name);
  }

  static std::vector<Item> read(const std::vector<std::string_view>& texts, std::string_view name) {
    std::vector<Item> items;
    items.reserve(texts.size());
    for (const std::string_view text : texts) items.push_back(Option<Item>::read(text, name));
    return items;
  }

  static std::string show(const std::vector<Item>& items) {
    std::string text;
    for (const Item& item : items)
      text.append(text.empty() ? "" : repeatable ? " " : ",").append(Option<Item>::show(item));
    return text;
  }
};

} // namespace detail

} // namespace cli

FARFIELD_END_SETUP
