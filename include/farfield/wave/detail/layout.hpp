#pragma once
/// Where the nodes of a run lie, and which rank has them.

#include <farfield/wave/detail/distribution.hpp>
#include <farfield/wave/sides.hpp>

namespace farfield::wave::detail {

using farfield::detail::concatenate;

/// "(1, 2)".
template <class Number, std::size_t Rank>
FARFIELD_SETUP std::string spelled(const std::array<Number, Rank>& point) {
  std::string text;
  for (const Number& x : point) text += concatenate(text.empty() ? "(" : ", ", x);
  return text += ')';
}

template <std::size_t Rank>
constexpr Index outermost(const Box<Rank>& box, Side side) {
  return side.end == End::lower ? box.lower[side.axis] : box.upper[side.axis] - 1;
}

/// The box with one side moved outwards.
template <std::size_t Rank>
constexpr Box<Rank> extended(Box<Rank> box, Side side, Index cells) {
  if (side.end == End::lower)
    box.lower[side.axis] -= cells;
  else
    box.upper[side.axis] += cells;
  return box;
}

template <std::size_t Rank>
constexpr Box<Rank> layer(const Box<Rank>& box, std::size_t axis, Index index) {
  return box.with(axis, index, index + 1);
}

/// All boxes are in the indices of the model, so added nodes may have negative ones.
template <std::size_t Rank>
struct Layout {
  Box<Rank> model;
  Box<Rank> grid;      ///< The model and the nodes that open sides add.
  Box<Rank> updated;   ///< What the interior scheme writes.
  Box<Rank> unwarped;  ///< The same without the layers that warp the grid.
  Box<Rank> reachable; ///< What sources and receivers may touch.
  Box<Rank> owned;     ///< This rank's part of the grid. It always holds nodes of the model.
  Box<Rank> core;      ///< The part of that which no boundary and no other rank may look at.
  std::vector<Box<Rank>> blocks; ///< Of all ranks, if there are several.
  Index radius;
  Index overhang = 0; ///< The most by which the grid exceeds `updated` on a side.

  template <class Real>
  FARFIELD_SETUP Layout(const Indices<Rank>& shape, const Sides<Real, Rank>& sides,
                        Index stencil_radius, const Ranks<Real, Rank>& ranks)
      : model(Box<Rank>::of_shape(shape)), grid(model), updated(model), unwarped(model),
        reachable(model), radius(stencil_radius) {
    check_size(shape);
    Box<Rank> cuttable = model;
    Indices<Rank> needed{};
    bool confined = true;
    for (const Side side : all_sides<Rank>) {
      const auto& open = sides.open(side);
      const Thickness cells = open ? open->thickness(radius)
                                   : Thickness{.imposed = sides.image(side) < 0 ? 1 : 0,
                                               .read = radius + 1,
                                               .confined = true};
      grid = extended(grid, side, cells.added);
      updated = extended(updated, side, cells.added - cells.imposed);
      unwarped = extended(unwarped, side, cells.warps ? 0 : cells.added - cells.imposed);
      reachable = extended(reachable, side, cells.intact);
      cuttable = extended(cuttable, side, std::min<Index>(cells.added - cells.read, -1));
      confined = confined && cells.confined;
      overhang = std::max(overhang, cells.imposed);
      needed[side.axis] = std::max(needed[side.axis], cells.read);
    }
    check_size(grid.shape());
    for (std::size_t a = 0; a < Rank; ++a)
      if (grid.extent(a) < needed[a])
        throw InputError("the model of ", spelled(shape),
                         " nodes is too small for its boundaries, ", "which need ",
                         needed[a] - grid.extent(a) + shape[a], " along axis ", a);
    owned = grid;
    if (const int count = ranks.get().size(); count > 1) {
      blocks = ranks.split(grid, count, cuttable);
      owned = blocks[static_cast<std::size_t>(ranks.get().rank())];
    }
    if (confined) core = owned.grown(-radius).intersected(cuttable);
  }

  [[nodiscard]] bool touches(const Box<Rank>& block, Side side) const {
    return outermost(block, side) == outermost(grid, side);
  }

  /// The blocks in the frame of a side; empty for the ranks that are not on it.
  [[nodiscard]] std::vector<Box<Rank>> blocks_facing(Side side) const {
    std::vector<Box<Rank>> seen = blocks;
    for (Box<Rank>& block : seen) block = touches(block, side) ? facing(block, side) : Box<Rank>{};
    return seen;
  }

  /// The nodes that this rank's interior scheme writes.
  [[nodiscard]] Box<Rank> swept() const { return owned.intersected(updated); }

  /// The cells round `swept` that a time level holds.
  [[nodiscard]] Index margin() const { return std::max(radius, overhang); }

private:
  FARFIELD_SETUP void check_size(const Indices<Rank>& shape) const {
    Index room = Index{1} << 56;
    for (const Index extent : shape) {
      if (extent <= 2 * radius)
        throw InputError("the model of ", spelled(shape), " nodes is too small for the stencil of ",
                         "order ", 2 * radius, ", which spans ", 2 * radius + 1);
      room /= extent;
    }
    if (room == 0) throw InputError("a grid of ", spelled(shape), " nodes is too large");
  }
};

/// Calls `visit(first, length)` for every row of an array whose rows are contiguous.
template <class Element, std::size_t Rank, class Visit>
FARFIELD_INLINE void for_each_row(View<Element, Rank> array, const Visit& visit) {
  const Box<Rank>& box = array.box();
  if (box.empty()) return;
  for_each_point(layer(box, Rank - 1, box.lower[Rank - 1]),
                 [&](const Indices<Rank>& first) { visit(&array[first], box.extent(Rank - 1)); });
}

} // namespace farfield::wave::detail
