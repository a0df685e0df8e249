#pragma once
/// Markdown tables on standard output.

#include <array>
#include <cstdio>
#include <string>
#include <vector>

namespace scoreboard {

inline std::string formatted(const char* format, double value) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), format, value);
  return text.data();
}

/// The first row is the header.
using Table = std::vector<std::vector<std::string>>;

inline void print(const std::string& title, Table table) {
  std::vector<std::size_t> widths(table[0].size());
  for (const auto& row : table)
    for (std::size_t c = 0; c < row.size(); ++c) widths[c] = std::max(widths[c], row[c].size());
  auto& rule = *table.emplace(table.begin() + 1);
  for (const std::size_t width : widths) rule.emplace_back(width, '-');
  std::printf("%s\n\n", title.c_str());
  for (const auto& row : table) {
    for (std::size_t c = 0; c < row.size(); ++c)
      std::printf("| %-*s ", static_cast<int>(widths[c]), row[c].c_str());
    std::puts("|");
  }
  std::puts("");
  std::fflush(stdout);
}

} // namespace scoreboard
