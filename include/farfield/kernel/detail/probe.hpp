#pragma once
/// The entries of a matrix, read off the kernel that applies it.

#include <farfield/grid/field.hpp>

#include <functional>

namespace farfield::detail {

/// A linear kernel and the offsets that it reads.
template <class Scalar, std::size_t Rank>
struct LinearKernel {
  std::function<void(const Box<Rank>&, View<const Scalar, Rank>, View<Scalar, Rank>)> apply;
  std::vector<Indices<Rank>> taps;

  /// The smallest box with all that the rows read.
  [[nodiscard]] Box<Rank> read_by(const Box<Rank>& rows) const {
    Box<Rank> box = taps.empty() ? rows : rows.moved(taps[0]);
    for (const Indices<Rank>& tap : taps)
      for (std::size_t a = 0; a < Rank; ++a)
        box = box.with(a, std::min(box.lower[a], rows.lower[a] + tap[a]),
                       std::max(box.upper[a], rows.upper[a] + tap[a]));
    return box;
  }

  /// The rows that read nothing outside the columns.
  [[nodiscard]] Box<Rank> inside(Box<Rank> rows, const Box<Rank>& columns) const {
    for (Indices<Rank> tap : taps) {
      for (Index& cells : tap) cells = -cells;
      rows = rows.intersected(columns.moved(tap));
    }
    return rows;
  }
};

constexpr Index wrapped_index(Index i, Index period) {
  i %= period;
  return i < 0 ? i + period : i;
}

/// Colours the grid so that the taps of any one point all differ. A star of 25 taps in three
/// dimensions needs about 40 colours, where the cube round it has 729 points.
template <std::size_t Rank>
class Colouring {
public:
  explicit Colouring(const std::vector<Indices<Rank>>& taps) {
    for (count = std::max<Index>(std::ssize(taps), 1);; ++count)
      for (base_ = 0; base_ < count; ++base_) {
        tap_with.assign(static_cast<std::size_t>(count), nullptr);
        if (std::ranges::all_of(taps, [&](const Indices<Rank>& tap) {
              return std::exchange(tap_with[(*this)(tap)], &tap) == nullptr;
            }))
          return;
      }
  }

  Index operator()(const Indices<Rank>& point) const {
    Index sum = 0;
    for (const Index i : point) sum = sum * base_ + i;
    return wrapped_index(sum, count);
  }

  Index count;
  std::vector<const Indices<Rank>*> tap_with; ///< by colour; null where there is none

private:
  Index base_ = 0;
};

/// Calls `visit(row, column, weight)` for each tap of each row, with points for both. Applied to
/// the points of one colour, the kernel gives one weight of every row, so the matrix cannot
/// disagree with the kernel.
template <class Scalar, std::size_t Rank, class Visit>
void probe(const LinearKernel<Scalar, Rank>& kernel, const Box<Rank>& rows, const Visit& visit) {
  const Colouring<Rank> colour(kernel.taps);
  Field<Scalar, Rank> operand(kernel.read_by(rows)), result(rows);
  const View<Scalar, Rank> x = operand.view(), y = result.view();
  for (Index lit = 0; lit < colour.count; ++lit) {
    for_each_point(x.box(),
                   [&](const Indices<Rank>& p) { x[p] = Scalar(colour(p) == lit ? 1 : 0); });
    kernel.apply(rows, x, y);
    for_each_point(rows, [&](const Indices<Rank>& row) {
      const Index away = lit - colour(row);
      if (const Indices<Rank>* tap = colour.tap_with[away < 0 ? away + colour.count : away]) {
        Indices<Rank> column = row;
        for (std::size_t a = 0; a < Rank; ++a) column[a] += (*tap)[a];
        visit(row, column, y[row]);
      }
    });
  }
}

} // namespace farfield::detail
