#pragma once
/// The table of verify_order. Each family adds its rows from a namespace of its own, here or in
/// the orders.cpp beside its program:
///
///     const verify_order::Section section(30, "Far-field conditions", [] { return rows; });

#include <map>
#include <string>
#include <vector>

namespace verify_order {

struct Row {
  std::string name;
  double expected;
  double observed;
  double tolerance = 0.1;
};

struct Section {
  using Rows = std::vector<Row> (*)();

  /// Sections are printed in the order of their places.
  Section(int place, const char* heading, Rows compute) : title(heading), rows(compute) {
    all().emplace(place, this);
  }

  static std::multimap<int, const Section*>& all() {
    static std::multimap<int, const Section*> sections;
    return sections;
  }

  const char* title;
  Rows rows;
};

} // namespace verify_order
