#pragma once
/// One line of a text table, cut into cells.

#include <farfield/io/text.hpp>

#include <vector>

namespace farfield::io::detail {

/// A cell's number, with a point or a comma as the decimal mark.
inline std::optional<double> cell_value(std::string_view cell) {
  if (cell.starts_with(',') || cell.ends_with(',')) return std::nullopt;
  std::string text(cell);
  std::ranges::replace(text, ',', '.');
  return parse_number(text);
}

inline bool is_number(std::string_view cell) { return cell_value(cell).has_value(); }

/// What a spreadsheet leaves in a cell whose formula failed. It must not pass for a comment.
inline bool starts_with_sheet_error(std::string_view text) {
  constexpr std::array errors{"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"};
  return std::ranges::any_of(errors, [&](const char* error) { return text.starts_with(error); });
}

/// The position of the first character outside quotation marks that `wanted` accepts, or the end.
template <class Wanted>
std::size_t find_unquoted(std::string_view text, Wanted wanted) {
  bool quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"')
      quoted = !quoted;
    else if (!quoted && wanted(at))
      return at;
  }
  return text.size();
}

inline std::size_t comment_start(std::string_view text) {
  return find_unquoted(text, [&](std::size_t at) {
    const std::string_view rest = text.substr(at);
    if (rest[0] == '#') return !starts_with_sheet_error(rest);
    // "12% thick" is a title, not the number 12.
    const bool apart = at == 0 || text[at - 1] == ' ' || text[at - 1] == '\t';
    return apart && (rest[0] == '%' || rest[0] == '!' || rest.starts_with("//"));
  });
}

/// Splits at `separator`. Runs of blanks count as one, and empty cells at the end are dropped.
inline std::vector<std::string_view> split(std::string_view text, char separator) {
  const bool blank = separator == ' ' || separator == '\t';
  std::vector<std::string_view> cells;
  while (!text.empty()) {
    const std::size_t end = find_unquoted(
        text, [&](std::size_t at) { return text[at] == separator || (blank && text[at] == '\t'); });
    const std::string_view cell = trimmed(text.substr(0, end), " \t\"");
    if (!blank || !cell.empty()) cells.push_back(cell);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

struct Line {
  std::size_t number = 0;
  std::string_view text;
  bool comment = false; ///< The whole line is one; its cells may still name the columns.
  char separator = ' '; ///< A comma, a semicolon, or a space for any blanks.
  std::vector<std::string_view> cells;

  Line(std::size_t line_number, std::string_view whole)
      : number(line_number), text(trimmed(whole)) {
    const std::size_t end = comment_start(text);
    comment = end == 0 || text.starts_with("```");
    const std::string_view body = comment ? trimmed(text, "#%!/ \t") : trimmed(text.substr(0, end));
    const auto has = [&](char c) {
      return find_unquoted(body, [&](std::size_t at) { return body[at] == c; }) < body.size();
    };
    cells = split(body, ' ');
    // "1,5 2,5" has decimal commas, but "1,5" is two numbers.
    if (cells.size() > 1 && numeric()) return;
    const bool tabs = has('\t') && body.find(",\t") == std::string_view::npos &&
                      body.find("\t,") == std::string_view::npos;
    separator = has(';') ? ';' : has(',') && !tabs ? ',' : ' ';
    cells = split(body, separator == ' ' && tabs ? '\t' : separator);
  }

  [[nodiscard]] bool numeric() const { return std::ranges::all_of(cells, is_number); }
};

} // namespace farfield::io::detail
