#pragma once
/// A JSON value for reports. nlohmann-json prints it, in a file that is compiled only once.

#include <farfield/dsl/detail/attributes.hpp>

#include <concepts>
#include <cstdint>
#include <list>
#include <optional>
#include <ranges>
#include <string>
#include <variant>
#include <vector>

FARFIELD_BEGIN_SETUP

namespace cli {

class Json {
public:
  Json() = default;
  Json(std::nullptr_t) {}
  Json(const char* text) : scalar_(std::string(text)) {}
  Json(std::string text) : scalar_(std::move(text)) {}
  Json(std::string_view text) : scalar_(std::string(text)) {}

  /// A number that is not finite is written as null.
  template <class Number>
    requires std::is_arithmetic_v<Number>
  Json(Number number) {
    if constexpr (std::same_as<Number, bool>)
      scalar_ = number;
    else if constexpr (std::integral<Number>)
      scalar_ = static_cast<std::int64_t>(number);
    else
      scalar_ = static_cast<double>(number);
  }

  template <class Value>
  Json(const std::optional<Value>& value) : Json(value ? Json(*value) : Json()) {}

  /// A list. A std::filesystem::path is a range of itself, so pass its string().
  template <std::ranges::sized_range Range>
    requires(!std::convertible_to<Range, std::string_view> &&
             !std::same_as<std::ranges::range_value_t<Range>, Range>)
  Json(const Range& range) : list_(true) {
    for (const auto& item : range) items_.emplace_back(item);
  }

  /// The member of an object, added if it is new. Members keep their order and their addresses.
  Json& operator[](const std::string& key);

  /// Appends to a list.
  void push_back(Json item);

  [[nodiscard]] std::string dump() const;

private:
  friend struct JsonPrinter;

  std::variant<std::nullptr_t, bool, std::int64_t, double, std::string> scalar_;
  bool list_ = false;
  std::vector<std::string> keys_;
  std::list<Json> items_;
};

} // namespace cli

FARFIELD_END_SETUP
