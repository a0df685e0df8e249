#pragma once
/// The cells along one side, held in arrays of their own.
///
/// Axis 0 of a strip counts rows outwards, from 0 at the model's edge. The other axes run along the
/// side in global indices, and the last is contiguous, so that kernels vectorise on every side.

#include <farfield/kernel/sweep_side.hpp>
#include <farfield/wave/boundary/interface.hpp>

namespace farfield::wave::detail {

using farfield::detail::sweep_facing;

/// One row of an array, standing for every row.
template <class Element, std::size_t Rank>
View<Element, Rank> row(const View<Element, Rank>& array, Index index) {
  constexpr Index everywhere = Index{1} << 20;
  Indices<Rank> strides = array.strides();
  Element* const first = array.data() + (index - array.box().lower[0]) * strides[0];
  strides[0] = 0;
  return {first, array.box().with(0, -everywhere, everywhere), strides};
}

template <class Element, std::size_t Rank>
View<Element, Rank> row(Field<Element, Rank>& array, Index index) {
  return row(array.view(), index);
}

/// Such a row as a binding. The kernel then knows that all rows have the same values, and computes
/// what depends on them alone once for the rows that it updates together.
template <class Element, std::size_t Rank>
auto profile(const View<Element, Rank>& any_row) {
  if constexpr (Rank == 2)
    return along<1>(any_row.slice(0, 0));
  else
    return along<1, 2>(any_row.slice(0, 0));
}

/// Element i of the result is element i + cells of the array, along one axis.
template <class Element, std::size_t Rank>
View<Element, Rank> shifted(const View<Element, Rank>& array, std::size_t axis, Index cells) {
  Indices<Rank> lower = array.box().lower;
  lower[axis] -= cells;
  return array.starting_at(lower);
}

/// Calls `action(strip element, grid element)` over a box. Where the grid is contiguous along the
/// normal instead, each node of the side costs a cache line that no hardware foresees, so the
/// lines are asked for ahead of time.
template <class A, class B, std::size_t Rank, class Action>
void pair_up(const Box<Rank>& box, const View<A, Rank>& strip, const View<B, Rank>& grid,
             Action action) {
  constexpr std::size_t last = Rank - 1;
  constexpr Index block = 8, foresight = 24;
  const Index stride = grid.strides()[last], outward = grid.strides()[0],
              pitch = strip.strides()[0];
  const Index rows = box.extent(0), length = box.extent(last);
  if (box.empty()) return;
  const Box<Rank> starts =
      box.with(0, box.lower[0], box.lower[0] + 1).with(last, box.lower[last], box.lower[last] + 1);
  for_each_point(starts, [&](const Indices<Rank>& start) {
    A* const near = &strip[start];
    B* const far = &grid[start];
    if (stride == 1) {
      for (Index r = 0; r < rows; ++r) {
#if defined(_OPENMP)
#pragma omp simd if (simd : std::is_arithmetic_v<A>)
#endif
        for (Index i = 0; i < length; ++i) action(near[r * pitch + i], far[r * outward + i]);
      }
      return;
    }
    Index from = 0;
    for (; from + block <= length; from += block) {
      for (Index i = from + foresight; i < std::min(from + block + foresight, length); ++i) {
        __builtin_prefetch(far + i * stride);
        __builtin_prefetch(far + i * stride + (rows - 1) * outward);
      }
      for (Index r = 0; r < rows; ++r) {
        A* const a = near + r * pitch + from;
        B* const b = far + r * outward + from * stride;
#pragma GCC unroll 8
        for (Index i = 0; i < block; ++i) action(a[i], b[i * stride]);
      }
    }
    for (Index r = 0; r < rows; ++r)
      for (Index i = from; i < length; ++i)
        action(near[r * pitch + i], far[r * outward + i * stride]);
  });
}

template <class To, class From, std::size_t Rank>
[[gnu::noinline]] void gather(const Box<Rank>& box, const View<To, Rank>& strip,
                              const View<From, Rank>& grid) {
  pair_up(box, strip, grid, [](To& to, const From& from) { to = static_cast<To>(from); });
}

/// The same between two strips, whose rows are contiguous.
template <class Element, std::size_t Rank>
[[gnu::noinline]] void copy_rows(const Box<Rank>& box, const View<Element, Rank>& to,
                                 const View<Element, Rank>& from) {
  constexpr std::size_t last = Rank - 1;
  if (box.empty()) return;
  for_each_point(box.with(last, box.lower[last], box.lower[last] + 1),
                 [&](const Indices<Rank>& p) { std::copy_n(&from[p], box.extent(last), &to[p]); });
}

/// Where a side's strip lies, and its division into tiles that fit in a cache.
template <std::size_t Rank>
class Strip {
public:
  /// A tile has at most about `points` nodes of the face.
  template <class Real>
  FARFIELD_SETUP Strip(const Site<Real, Rank>& site, const Thickness& thickness,
                       const std::string& name, Index points = 1024)
      : side_(site.side), edge_(facing(site.model, side_).upper[0] - 1),
        whole_(facing(site.updated, side_).with(0, 0, 1)),
        owned_(facing(site.owned, side_).with(0, 0, 1)), face_(whole_.intersected(owned_)),
        unwarped_(facing(site.unwarped.value_or(site.updated), side_).with(0, 0, 1)) {
    static_assert(Rank == 2 || Rank == 3, "farfield: absorbing sides need 2 or 3 dimensions");
    if (site.owned.extent(side_.axis) < thickness.read)
      throw InputError(name, " needs ", thickness.read, " cells along axis ", side_.axis,
                       ", but the grid has ", site.owned.extent(side_.axis));
    if (!(site.slowest > 0 && site.slowest <= site.fastest && site.fastest <= 1))
      throw InputError(name, " needs Courant numbers in (0, 1], not ", site.slowest, " to ",
                       site.fastest);
    if (!(site.frequency > 0 && site.frequency <= 1))
      throw InputError(name, " needs a dominant frequency in (0, 1] cycles per step, not ",
                       site.frequency);
    width_ =
        std::max<Index>(1, points / (Rank == 3 ? std::max<Index>(face_.extent(Rank - 1), 1) : 1));
    tiles_ = face_.empty() ? 0 : (face_.extent(1) + width_ - 1) / width_;
    if (tiles_ > 1) tiles_ += tiles_ % 2;
  }

  /// Row 0 of the updated nodes: of all ranks, and of this one.
  [[nodiscard]] const Box<Rank>& whole() const { return whole_; }
  [[nodiscard]] const Box<Rank>& face() const { return face_; }

  /// The part of `whole` that lies in no layer of a neighbouring side that warps the field.
  [[nodiscard]] const Box<Rank>& unwarped() const { return unwarped_; }

  /// The rows [from, to) of an array for this rank, with a halo along the side.
  [[nodiscard]] Box<Rank> with_halo(Index from, Index to, Index halo) const {
    return owned_.grown(halo).with(0, from, to);
  }

  /// The rows [from, to) of an array that holds any one tile, once it is moved there.
  [[nodiscard]] Box<Rank> tile_rows(Index from, Index to) const {
    return face_.with(0, from, to).with(1, 0, std::min(width_, face_.extent(1)));
  }

  /// One of the solver's arrays in the strip's indices.
  template <class Element>
  [[nodiscard]] View<Element, Rank> frame(const View<Element, Rank>& array) const {
    return shifted(facing(array, side_), 0, edge_);
  }

  /// The threads worth waking for so many operations at each node of the face.
  [[nodiscard]] int threads(Index operations) const {
    const int wanted = farfield::detail::threads_for(operations * face_.size());
    return static_cast<int>(std::clamp<Index>(tiles_, 1, wanted));
  }

  /// Calls `work(tile, thread)` for every tile of the face.
  void for_each_tile(int team,
                     farfield::detail::FunctionRef<void(const Box<Rank>&, int)> work) const {
    const auto cut = [&](Index tile) { return face_.lower[1] + face_.extent(1) * tile / tiles_; };
    farfield::detail::share_items(team, tiles_, [&](Index tile, int thread) {
      work(face_.with(1, cut(tile), cut(tile + 1)), thread);
    });
  }

private:
  Side side_;
  Index edge_;
  Box<Rank> whole_, owned_, face_, unwarped_;
  Index width_ = 1, tiles_ = 0;
};

} // namespace farfield::wave::detail
