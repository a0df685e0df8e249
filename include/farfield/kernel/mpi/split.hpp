#pragma once
/// A box cut into one block per rank. This header needs no MPI.

#include <farfield/dsl/error.hpp>
#include <farfield/grid/box.hpp>

#include <limits>
#include <vector>

FARFIELD_BEGIN_SETUP

namespace farfield::mpi {

/// A Cartesian split: the cuts across each axis run through the whole box.
template <std::size_t Rank>
class Split {
public:
  /// Of all ways to make `ranks` blocks it takes the one with the least area of cuts, and among
  /// equals the one that keeps rows longest. Cuts fall only within `cuttable`, which keeps a
  /// boundary's layers on one rank along their normal.
  Split(const Box<Rank>& box, int ranks, const Box<Rank>& cuttable) : box_(box) {
    if (ranks < 1) throw InputError("a box cannot be split among ", ranks, " ranks");
    for (std::size_t a = 0; a < Rank; ++a) {
      first_cut_[a] = std::max(cuttable.lower[a], box.lower[a] + 1);
      last_cut_[a] = std::min(cuttable.upper[a], box.upper[a] - 1);
    }
    if (choose({}, 0, ranks, none) == none)
      throw InputError("the grid ", box, " is too small for ", ranks,
                       " ranks: its blocks would be too thin; use fewer ranks");
  }

  Split(const Box<Rank>& box, int ranks) : Split(box, ranks, box) {}

  [[nodiscard]] const Box<Rank>& box() const { return box_; }

  /// The number of blocks along each axis.
  [[nodiscard]] const Indices<Rank>& parts() const { return parts_; }

  /// Every rank's block, in the order of the ranks.
  [[nodiscard]] std::vector<Box<Rank>> blocks() const {
    std::vector<Box<Rank>> result;
    for_each_point(Box<Rank>::of_shape(parts_), [&](const Indices<Rank>& place) {
      Box<Rank> block;
      for (std::size_t a = 0; a < Rank; ++a)
        block = block.with(a, cut(a, place[a]), cut(a, place[a] + 1));
      result.push_back(block);
    });
    return result;
  }

  [[nodiscard]] Box<Rank> block(int rank) const {
    const std::vector<Box<Rank>> all = blocks();
    if (rank < 0 || rank >= std::ssize(all))
      throw InputError("a split among ", all.size(), " ranks has no rank ", rank);
    return all[static_cast<std::size_t>(rank)];
  }

private:
  static constexpr Index none = std::numeric_limits<Index>::max();

  /// Tries every factor of `ranks` on this axis, and returns the least area so far.
  Index choose(Indices<Rank> parts, std::size_t axis, Index ranks, Index best) {
    if (axis == Rank) {
      Index area = 0;
      for (std::size_t a = 0; a < Rank; ++a) area += (parts[a] - 1) * box_.with(a, 0, 1).size();
      if (ranks != 1 || area >= best) return best;
      parts_ = parts;
      return area;
    }
    const Index most = std::max<Index>(last_cut_[axis] - first_cut_[axis] + 2, 1);
    for (parts[axis] = std::min(ranks, most); parts[axis] > 0; --parts[axis])
      if (ranks % parts[axis] == 0) best = choose(parts, axis + 1, ranks / parts[axis], best);
    return best;
  }

  /// Equal shares, moved inwards where the ends forbid a cut.
  [[nodiscard]] Index cut(std::size_t axis, Index k) const {
    const Index parts = parts_[axis];
    if (k == 0) return box_.lower[axis];
    if (k == parts) return box_.upper[axis];
    return std::clamp(box_.lower[axis] + box_.extent(axis) * k / parts, first_cut_[axis] + k - 1,
                      last_cut_[axis] - (parts - 1 - k));
  }

  Box<Rank> box_;
  Indices<Rank> first_cut_{}, last_cut_{}, parts_{};
};

} // namespace farfield::mpi

FARFIELD_END_SETUP
