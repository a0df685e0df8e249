#pragma once
/// All that a run needs only if it is split among ranks. A program that names no ranks does not
/// compile it.

#include <farfield/dsl/detail/buffer.hpp>
#include <farfield/kernel/mpi/halo.hpp>
#include <farfield/kernel/mpi/split.hpp>
#include <farfield/wave/boundary/interface.hpp>

namespace farfield::wave::detail {

using farfield::detail::Buffer;
using farfield::detail::FunctionRef;

/// The exchange of strips among the ranks on one side, whose blocks are in its frame.
template <class Real, std::size_t Rank>
class StripHalos {
public:
  StripHalos(mpi::Communicator& ranks, std::vector<Box<Rank>> blocks)
      : ranks_(&ranks), blocks_(std::move(blocks)) {}

  void operator()(View<Wide<Real>, Rank> strip, Index halo) {
    const Indices<3> kind{strip.box().lower[0], strip.box().upper[0], halo};
    std::size_t plan = 0;
    while (plan < kinds_.size() && kinds_[plan] != kind) ++plan;
    if (plan == kinds_.size()) {
      std::vector<Box<Rank>> blocks = blocks_;
      for (Box<Rank>& block : blocks) block = block.with(0, kind[0], kind[1]);
      plans_.emplace_back(*ranks_, blocks, halo);
      kinds_.push_back(kind);
    }
    plans_[plan].exchange(strip);
  }

private:
  mpi::Communicator* ranks_;
  std::vector<Box<Rank>> blocks_;
  std::vector<Indices<3>> kinds_;
  std::vector<mpi::Halo<Wide<Real>, Rank>> plans_;
};

/// A Halo's `overlap`.
template <class Real, std::size_t Rank>
using Overlap =
    std::function<void(View<Real, Rank>, const Box<Rank>&, FunctionRef<void(const Box<Rank>&)>)>;

/// A reference to a communicator. Making it from one brings in the functions that a split needs.
template <class Real, std::size_t Rank>
class Ranks : public std::reference_wrapper<mpi::Communicator> {
public:
  using Blocks = std::vector<Box<Rank>>;

  Ranks() : reference_wrapper(mpi::alone()) {}
  Ranks(reference_wrapper ranks) : Ranks(ranks.get()) {}
  Ranks(mpi::Communicator& ranks)
      : reference_wrapper(ranks), split(&split_grid), overlap(&make_overlap),
        exchange(&make_exchange) {}

  // They may be called if there is more than one rank.
  Blocks (*split)(const Box<Rank>& grid, int ranks, const Box<Rank>& cuttable) = nullptr;
  Overlap<Real, Rank> (*overlap)(mpi::Communicator&, const Blocks&, Index cells) = nullptr;
  StripExchange<Real, Rank> (*exchange)(mpi::Communicator&, const Blocks& facing) = nullptr;

private:
  static Blocks split_grid(const Box<Rank>& grid, int ranks, const Box<Rank>& cuttable) {
    return mpi::Split<Rank>(grid, ranks, cuttable).blocks();
  }

  static Overlap<Real, Rank> make_overlap(mpi::Communicator& ranks, const Blocks& blocks,
                                          Index cells) {
    return
        [halo = mpi::Halo<Real, Rank>(ranks, blocks, cells, mpi::Neighbours::star)](
            View<Real, Rank> array, const Box<Rank>& box,
            FunctionRef<void(const Box<Rank>&)> work) mutable { halo.overlap(array, box, work); };
  }

  static StripExchange<Real, Rank> make_exchange(mpi::Communicator& ranks, const Blocks& facing) {
    return StripHalos<Real, Rank>(ranks, facing);
  }
};

} // namespace farfield::wave::detail
