#pragma once
/// Holds measured errors to the figures that the manual gives for them.

#include <doctest/doctest.h>

#include <cstdlib>
#include <fstream>
#include <ostream>
#include <sstream>
#include <string>
#include <vector>

namespace documented {

/// Equals the errors within a factor of 2 of `figure`, and so never NaN.
struct About {
  double figure;

  bool operator==(double error) const { return figure / 2 <= error && error <= 2 * figure; }
  friend std::ostream& operator<<(std::ostream& out, About a) {
    return out << "about " << a.figure;
  }
};

/// The cells after `start` in a row of a table in docs/`page`: the first such row below a line that
/// begins with `heading`. A cell that is no number has the figure 0.
inline std::vector<About> row(const std::string& page, const std::string& start,
                              const std::string& heading = "") {
  std::ifstream text(FARFIELD_DOCS "/" + page);
  for (std::string line; std::getline(text, line) && !line.starts_with(heading);) {
  }
  const std::string beginning = "| " + start + " |";
  std::vector<About> cells;
  for (std::string line; cells.empty() && std::getline(text, line);) {
    if (!line.starts_with(beginning)) continue;
    std::istringstream rest(line.substr(beginning.size()));
    for (std::string cell; std::getline(rest, cell, '|');)
      cells.push_back({std::strtod(cell.c_str(), nullptr)});
  }
  REQUIRE_MESSAGE(!cells.empty(), page, " has no row ", beginning);
  return cells;
}

} // namespace documented
