#pragma once
/// Finding the sources or the receivers that touch a tile.

#include <farfield/dsl/detail/buffer.hpp>
#include <farfield/grid/box.hpp>

#include <algorithm>
#include <cstdlib>

namespace farfield::wave::detail {

template <std::size_t Rank>
class PointIndex {
public:
  struct Entry {
    Box<Rank> nodes;
    std::size_t number;
  };

  /// All points are added before the index is sorted, and it is sorted before it is used.
  void add(const Box<Rank>& nodes, std::size_t number) {
    entries_.push({nodes, number});
    widest_ = std::max(widest_, nodes.extent(0));
  }

  void sort() {
    if (entries_.empty()) return;
    // std::sort would take a tenth of a second to compile.
    std::qsort(entries_.begin(), static_cast<std::size_t>(entries_.size()), sizeof(Entry),
               [](const void* first, const void* second) {
                 const Entry &a = *static_cast<const Entry*>(first),
                             &b = *static_cast<const Entry*>(second);
                 return (start(a) != start(b) ? start(a) < start(b) : a.number < b.number) ? -1 : 1;
               });
  }

  /// Calls `visit(number, nodes on the tile)`, in an order that does not depend on the tile.
  template <class Visit>
  void for_each_on(const Box<Rank>& tile, const Visit& visit) const {
    const auto is_behind = [&](const Entry& e) { return start(e) <= tile.lower[0] - widest_; };
    for (const Entry* entry = std::partition_point(entries_.begin(), entries_.end(), is_behind);
         entry != entries_.end() && start(*entry) < tile.upper[0]; ++entry)
      if (const Box<Rank> nodes = entry->nodes.intersected(tile); !nodes.empty())
        visit(entry->number, nodes);
  }

private:
  static Index start(const Entry& entry) { return entry.nodes.lower[0]; }

  farfield::detail::Buffer<Entry> entries_;
  Index widest_ = 0;
};

} // namespace farfield::wave::detail
