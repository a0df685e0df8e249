#pragma once
/// Telling the titles and the header of a table from its rows.

#include <farfield/io/table/line.hpp>

#include <span>

FARFIELD_BEGIN_SETUP

namespace farfield::io::detail {

/// The line's cells as column names: in lower case, and without units as in "X (m)" or "x [m]".
inline std::vector<std::string> column_names(const Line& line) {
  std::vector<std::string> names;
  for (const std::string_view cell : line.cells) {
    const std::size_t unit = cell.find_first_of("([");
    if (unit != 0) names.push_back(lower_case(trimmed(cell.substr(0, unit), " \t'")));
  }
  return names;
}

/// Where each of `wanted` stands among `names`, or nothing unless each stands there exactly once.
inline std::vector<std::size_t> positions(const std::vector<std::string>& names,
                                          const std::vector<std::string>& wanted) {
  std::vector<std::size_t> result;
  for (const std::string& name : wanted) {
    const std::string key = lower_case(name);
    if (std::ranges::count(names, key) != 1) return {};
    result.push_back(static_cast<std::size_t>(std::ranges::find(names, key) - names.begin()));
  }
  return result;
}

inline bool starts_like_number(std::string_view cell) {
  const std::string_view digits = trimmed(cell, "+-.([");
  return !digits.empty() && is_digit(digits[0]);
}

inline bool marks_missing_value(std::string_view cell) {
  constexpr std::array marks{"nan", "inf", "infinity", "na", "n/a", "null", "none"};
  return starts_with_sheet_error(cell) ||
         std::ranges::count(marks, lower_case(trimmed(cell, "+-"))) > 0;
}

/// Whether a line above the first sound row could be a row with a mistake in it. Skipping it as a
/// title would lose a point silently, so doubt counts against the line.
inline bool resembles_row(const Line& line) {
  const auto& cells = line.cells;
  const auto damaged = [](std::string_view cell) {
    return starts_like_number(cell) || marks_missing_value(cell);
  };
  return std::ranges::all_of(cells, damaged) ||
         2 * std::ranges::count_if(cells, is_number) >= std::ssize(cells) ||
         (cells.size() > 2 && is_number(cells[0]) && is_number(cells[1]));
}

/// A word and a whole number, such as "NACA 2412", at the top of a column of fractions.
inline bool is_numbered_name(const Line& line, std::span<const Line> rows) {
  const auto whole = [](std::string_view cell) { return std::ranges::all_of(cell, is_digit); };
  const auto& cells = line.cells;
  return line.separator == ' ' && cells.size() == 2 && std::ranges::none_of(cells[0], is_digit) &&
         !marks_missing_value(cells[0]) && whole(cells[1]) &&
         std::ranges::any_of(rows, [&](const Line& row) {
           return !row.comment && !whole(trimmed(row.cells.back(), "-"));
         });
}

/// A line that starts with a word, or holds one number.
inline bool is_free_title(const Line& line) {
  const std::string_view first = line.cells[0];
  return line.cells.size() == 1 ||
         !(first.empty() || starts_like_number(first) || marks_missing_value(first));
}

} // namespace farfield::io::detail

FARFIELD_END_SETUP
