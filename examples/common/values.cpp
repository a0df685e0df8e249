#include <common/values.hpp>

#include <farfield/io/text.hpp>

namespace cli {

using farfield::InputError;
using farfield::io::excerpt;

double number(std::string_view text, std::string_view name) {
  if (const auto value = farfield::io::parse_number(text)) return *value;
  throw InputError(std::string(name), ": ", excerpt(text), " is not a finite number");
}

long integer(std::string_view text, std::string_view name) {
  const auto value = farfield::io::parse_number(text);
  if (!value || *value != std::floor(*value))
    throw InputError(std::string(name), ": ", excerpt(text), " is not a whole number");
  if (std::abs(*value) >= 0x1p53) // beyond this, a double skips whole numbers
    throw InputError(std::string(name), ": ", excerpt(text), " is out of range");
  return static_cast<long>(*value);
}

std::vector<double> numbers(std::string_view text, std::string_view name) {
  return detail::Option<std::vector<double>>::read(text, name);
}

std::vector<std::string_view> detail::split_at_commas(std::string_view text) {
  std::vector<std::string_view> parts;
  for (std::size_t from = 0; from <= text.size();) {
    const std::size_t to = std::min(text.find(',', from), text.size());
    std::string_view part = text.substr(from, to - from);
    while (part.starts_with(' ')) part.remove_prefix(1);
    while (part.ends_with(' ')) part.remove_suffix(1);
    parts.push_back(part);
    from = to + 1;
  }
  return parts;
}

} // namespace cli
