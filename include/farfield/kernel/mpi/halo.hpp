#pragma once
/// Filling the cells round a rank's block with its neighbours' values. This header needs no MPI.

#include <farfield/grid/allocator.hpp>
#include <farfield/grid/view.hpp>
#include <farfield/kernel/mpi/communicator.hpp>

namespace farfield::mpi {

/// Which neighbours a stencil reads: those along one axis at a time, or diagonal ones as well.
enum class Neighbours { star, all };

/// A plan for exchanging the halo of arrays that are indexed by the global grid. Blocks may be
/// thinner than the halo: values then come from more distant ranks too.
template <class Element, std::size_t Rank>
class Halo {
public:
  /// `blocks` holds every rank's block; a rank with an empty one takes no part.
  FARFIELD_SETUP Halo(Communicator& ranks, const std::vector<Box<Rank>>& blocks, Index cells,
                      Neighbours neighbours = Neighbours::all)
      : ranks_(&ranks) {
    if (std::ssize(blocks) != ranks.size())
      throw InputError("there are ", blocks.size(), " blocks for ", ranks.size(), " ranks");
    if (cells < 0) throw InputError("a halo cannot have ", cells, " cells");
    if (ranks.size() > 1 && !std::is_trivially_copyable_v<Element>)
      throw InputError("only trivially copyable numbers can travel between ranks");
    const Box<Rank>& mine = blocks[static_cast<std::size_t>(ranks.rank())];
    sheltered_ = mine;
    for (int peer = 0; peer < ranks.size(); ++peer) {
      const Box<Rank>& theirs = blocks[static_cast<std::size_t>(peer)];
      if (peer == ranks.rank() || mine.empty() || theirs.empty()) continue;
      const Box<Rank> wanted = mine.grown(cells).intersected(theirs);
      if (wanted.empty() || (neighbours == Neighbours::star && axes_apart(mine, theirs) > 1))
        continue;
      incoming_.emplace_back(peer, wanted);
      outgoing_.emplace_back(peer, theirs.grown(cells).intersected(mine));
      shelter(mine, theirs, cells);
    }
  }

  /// Fills the halo and returns when it is there.
  void exchange(View<Element, Rank> array) {
    start(array);
    finish(array);
  }

  /// Calls `work(part)` for disjoint parts that make up `box`, a part of this rank's block. Those
  /// that read no halo come first, while the halo of `array` travels. `work` must not write
  /// `array`.
  template <std::invocable<const Box<Rank>&> Work>
  void overlap(View<Element, Rank> array, const Box<Rank>& box, const Work& work) {
    if (incoming_.empty()) {
      work(box);
      return;
    }
    start(array);
    const Box<Rank> inner = box.intersected(sheltered_);
    // MPI moves a long message only while it is being called.
    constexpr Index slabs = 4;
    for (Index s = 0; s < slabs && !inner.empty(); ++s) {
      work(inner.with(0, inner.lower[0] + inner.extent(0) * s / slabs,
                      inner.lower[0] + inner.extent(0) * (s + 1) / slabs));
      ranks_->progress();
    }
    finish(array);
    for (const Box<Rank>& part : farfield::detail::rim_of(box, inner))
      if (!part.empty()) work(part);
  }

  /// The number of messages that one exchange sends, and of the elements in them.
  [[nodiscard]] Index messages() const { return std::ssize(outgoing_); }
  [[nodiscard]] Index elements() const {
    Index count = 0;
    for (const Parcel& parcel : outgoing_) count += parcel.box.size();
    return count;
  }

private:
  struct Parcel {
    Parcel(int other, const Box<Rank>& nodes)
        : peer(other), box(nodes), values(static_cast<std::size_t>(nodes.size())) {}
    int peer;
    Box<Rank> box;
    std::vector<Element> values;

    View<Element, Rank> packed() { return view(values.data(), box.shape()).starting_at(box.lower); }
    Message message() { return {peer, std::as_writable_bytes(std::span(values))}; }
  };

  static int axes_apart(const Box<Rank>& a, const Box<Rank>& b) {
    int count = 0;
    for (std::size_t axis = 0; axis < Rank; ++axis)
      count += a.intersected(b).extent(axis) == 0 ? 1 : 0;
    return count;
  }

  /// Along rows the rim is at least a cache line wide, so that it too runs on whole vectors.
  void shelter(const Box<Rank>& mine, const Box<Rank>& theirs, Index cells) {
    constexpr auto line = static_cast<Index>(farfield::detail::cache_line / sizeof(Element));
    for (std::size_t a = 0; a < Rank; ++a) {
      const Index rim = a + 1 == Rank ? std::max(cells, line) : cells;
      if (theirs.upper[a] <= mine.lower[a]) sheltered_.lower[a] = mine.lower[a] + rim;
      if (theirs.lower[a] >= mine.upper[a]) sheltered_.upper[a] = mine.upper[a] - rim;
    }
  }

  void start(View<Element, Rank> array) {
    sends_.clear();
    receives_.clear();
    for (Parcel& parcel : incoming_) {
      if (!array.box().covers(parcel.box))
        throw InputError("the array ", array.box(), " has no room for the halo ", parcel.box);
      receives_.push_back(parcel.message());
    }
    for (Parcel& parcel : outgoing_) {
      copy(array.within(parcel.box), parcel.packed());
      sends_.push_back(parcel.message());
    }
    ranks_->start(sends_, receives_);
  }

  void finish(View<Element, Rank> array) {
    ranks_->finish();
    for (Parcel& parcel : incoming_) copy(parcel.packed(), array.within(parcel.box));
  }

  static void copy(View<Element, Rank> from, View<Element, Rank> to) {
    constexpr std::size_t last = Rank - 1;
    const Box<Rank>& box = from.box();
    const Index length = box.extent(last), read = from.strides()[last], write = to.strides()[last];
    for_each_point(box.with(last, box.lower[last], box.lower[last] + 1), [&](const auto& row) {
      const Element* source = &from[row];
      Element* target = &to[row];
      for (Index i = 0; i < length; ++i) target[i * write] = source[i * read];
    });
  }

  Communicator* ranks_;
  Box<Rank> sheltered_; ///< The nodes whose stencils reach no other rank.
  std::vector<Parcel> incoming_, outgoing_;
  std::vector<Message> sends_, receives_;
};

} // namespace farfield::mpi
