#pragma once
/// Finding the sources or the receivers that touch a tile.

#include <farfield/grid/box.hpp>

#include <utility>
#include <vector>

namespace farfield::wave::detail {

template <std::size_t Rank>
class PointIndex {
public:
  struct Entry {
    Box<Rank> nodes;
    std::size_t number;
  };

  PointIndex() = default;
  explicit PointIndex(std::vector<Entry> entries) : entries_(std::move(entries)) {
    std::ranges::sort(entries_, {}, [](const Entry& e) { return std::pair(start(e), e.number); });
    for (const Entry& entry : entries_) widest_ = std::max(widest_, entry.nodes.extent(0));
  }

  /// Calls `visit(number, nodes on the tile)`, in an order that does not depend on the tile.
  template <class Visit>
  void for_each_on(const Box<Rank>& tile, const Visit& visit) const {
    for (auto entry = std::ranges::upper_bound(entries_, tile.lower[0] - widest_, {}, start);
         entry != entries_.end() && start(*entry) < tile.upper[0]; ++entry)
      if (const Box<Rank> nodes = entry->nodes.intersected(tile); !nodes.empty())
        visit(entry->number, nodes);
  }

private:
  static Index start(const Entry& entry) { return entry.nodes.lower[0]; }

  std::vector<Entry> entries_;
  Index widest_ = 0;
};

} // namespace farfield::wave::detail
