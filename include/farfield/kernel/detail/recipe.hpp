#pragma once
/// A Program as the steps that update one pack of points on each of a few rows.
///
/// Here is decided in which order the instructions come, and which taps are loaded, shuffled from
/// two anchors or carried over from the pack before (see taps.hpp). The Machine only carries the
/// steps out. For u[z-1] + u[z+1] on one row, with AVX-512:
///
///     r1 = carried anchor          the pack that ends at z
///     r2 = load u[z+1]
///     r3 = shuffle(r1, r2)         u[z-1]
///     r4 = r3 + r2
///     carry r2 on, and store r4

#include <farfield/grid/allocator.hpp>
#include <farfield/kernel/detail/footprint.hpp>
#include <farfield/kernel/detail/order.hpp>
#include <farfield/kernel/detail/shuffle.hpp>
#include <farfield/kernel/detail/taps.hpp>

namespace farfield::detail {

/// `lanes` neighbouring points along the axis `fast`, on each of `rows` rows along `slow`.
struct PackShape {
  int scalar_bytes, lanes, rows;
  std::size_t fast, slow;
  bool in_place; ///< the newest time level is known to overwrite the oldest
};

/// Sets the register `target`; or, in the lists of stores and of carried anchors, uses register a.
struct Step {
  enum class Kind : std::uint8_t { operation, load, uniform, carried };

  Kind kind = Kind::load;
  Code code = Code::add;
  Op function = {};
  bool pinned = false; ///< a load stays in a register; an operation takes a from one
  int shuffle = 0;     ///< if not 0, the operation joins a and b at so many bytes
  int target = 0, a = 0, b = 0;
  int slot = 0, x = 0, y = 0, z = 0; ///< of a load, a store or a prefetch
};

template <int Capacity>
struct StepTable {
  int count = 0;
  Step steps[Capacity];
};

/// The steps for a program of `Size` instructions on all rows.
template <int Size>
struct Recipe {
  static constexpr int most_anchors = vector_registers / 4;

  StepTable<3 * Size + 2 * most_anchors> computed;
  StepTable<most_anchors> carried;
  StepTable<Program::max_slots * 4> stored;
};

/// What all the packs of a row have in common.
struct RowLayout {
  constexpr RowLayout(const Program& program, const PackShape& pack)
      : shape(pack), line(std::max(static_cast<int>(cache_line) / pack.scalar_bytes, 1)),
        tuned(pack.lanes > 1 && !is_long(program) && shuffle_bytes > 0),
        centred(tuned ? CentredLines(program, pack.fast) : CentredLines()),
        span(centred.count > 0 ? shuffle_bytes / pack.scalar_bytes : 0),
        anchors(centred.count * pack.rows <= Recipe<1>::most_anchors ? centred.count * pack.rows
                                                                     : 0),
        turn(pack.lanes > 1 && (is_short(program) || (span > 0 && line == 2 * pack.lanes))
                 ? 2 * pack.lanes
                 : pack.lanes) {
    for (int k = 0; k < centred.count && anchors > 0 && span < pack.lanes; ++k)
      overreaches = overreaches || centred.lines[k].highest < span;
  }

  PackShape shape;
  int line; ///< the points in a cache line
  bool tuned;
  CentredLines centred;
  int span;    ///< the distance of two anchors, or 0 if nothing is shuffled
  int anchors; ///< that are carried from pack to pack: one for each centred line and row, or none
  /// The points in one turn of the fast loop: two packs where they share a cache line's anchors, or
  /// where the program is short.
  int turn;
  /// True if the anchor that a pack carries on holds cells beyond the taps of its last point.
  bool overreaches = false;
};

/// The position, in its cache line, of a pack that is made of loads alone.
inline constexpr int anywhere = -1;

template <int Size>
class RecipeWriter {
public:
  constexpr RecipeWriter(const Program& program, const RowLayout& layout)
      : program_(program), layout_(layout), shape_(layout.shape) {}

  /// For the pack at `position` in its cache line. The rows take each instruction in turn. They
  /// spell a shared address alike, so the compiler loads it once.
  constexpr Recipe<Size> update(const int* order, const int* uniform_places, int position) {
    int registers[Size]{}; // by instruction and row
    const int rows = shape_.rows;
    for (int k = 0; k < program_.size; ++k) {
      const int id = order[k];
      const Instruction step = program_.code[id];
      for (int row = 0; row < rows; ++row)
        registers[id * rows + row] =
            step.uniform && row > 0 ? registers[id * rows]
            : step.uniform ? compute({.kind = Step::Kind::uniform, .a = uniform_places[id]})
            : step.code == Code::load ? tap(static_cast<int>(step.a), row, position)
                                      : compute({.kind = Step::Kind::operation,
                                                 .code = step.code,
                                                 .function = step.function,
                                                 .pinned = sums_two_products(step),
                                                 .a = registers[step.a * rows + row],
                                                 .b = registers[step.b * rows + row]});
    }
    for (int k = 0; k < layout_.anchors && position == layout_.line - shape_.lanes; ++k) {
      const Line taps = layout_.centred.lines[k / rows];
      const int last = taps.origin(shape_.lanes, layout_.span) + shape_.lanes - layout_.span;
      carry(k, load(taps.first_access, k % rows, last, true));
    }
    for (int k = 0; k < program_.store_count * rows; ++k) {
      const Store store = program_.stores[k / rows];
      Step step = access(store.access, k % rows);
      step.a = registers[store.value * rows + k % rows];
      recipe_.stored.steps[recipe_.stored.count++] = step;
    }
    return recipe_;
  }

  /// Sets the anchors for the start of a row. It reads taps only.
  constexpr Recipe<Size> pick_up() {
    for (int k = 0; k < layout_.anchors; ++k) {
      const Line taps = layout_.centred.lines[k / shape_.rows];
      const int origin = taps.origin(shape_.lanes, layout_.span);
      const int reach = std::min(origin - taps.lowest, layout_.span);
      const int first = load(taps.first_access, k % shape_.rows, origin - reach, false);
      carry(k, shuffle(first, first, reach));
    }
    return recipe_;
  }

  /// The taps to prefetch, as loads.
  constexpr Recipe<Size> leading_taps() {
    const LeadingTaps leading(program_, shape_.fast, shape_.slow);
    for (int k = 0; k < leading.count * shape_.rows; ++k)
      compute(access(leading.taps[k / shape_.rows], k % shape_.rows));
    return recipe_;
  }

private:
  constexpr int compute(Step step) {
    step.target = recipe_.computed.count++;
    recipe_.computed.steps[step.target] = step;
    return step.target;
  }

  constexpr void carry(int anchor, int value) {
    recipe_.carried.steps[recipe_.carried.count++] = {.target = anchor, .a = value};
  }

  [[nodiscard]] constexpr Step access(int index, int row) const {
    Access at = program_.accesses[index];
    at.offset[shape_.slow] += row;
    if (shape_.in_place)
      at.slot = static_cast<int>(
          overwritten({program_.slots, static_cast<std::size_t>(program_.slot_count)}, at.slot));
    return {.slot = at.slot, .x = at.offset[0], .y = at.offset[1], .z = at.offset[2]};
  }

  /// Any cell of a tap's line.
  constexpr int load(int index, int row, int cell, bool pinned) {
    Step step = access(index, row);
    (shape_.fast == 0 ? step.x : shape_.fast == 1 ? step.y : step.z) = cell;
    step.pinned = pinned;
    return compute(step);
  }

  /// A compiler may fuse either product with such a sum, and not choose alike in every loop. So
  /// the first is pinned, and all loops round alike.
  [[nodiscard]] constexpr bool sums_two_products(const Instruction& step) const {
    const auto is_product = [&](std::int64_t id) {
      while (program_.code[id].code == Code::negate) id = program_.code[id].a;
      return program_.code[id].code == Code::multiply && !program_.code[id].uniform;
    };
    return (step.code == Code::add || step.code == Code::subtract) && is_product(step.a) &&
           is_product(step.b);
  }

  constexpr int shuffle(int low, int high, int cells) {
    return compute({.kind = Step::Kind::operation,
                    .shuffle = cells * shape_.scalar_bytes,
                    .a = low,
                    .b = high});
  }

  constexpr int tap(int index, int row, int position) {
    if (!layout_.tuned) return compute(access(index, row));
    const int cell = program_.accesses[index].offset[shape_.fast], span = layout_.span;
    if (position != anywhere && span > 0) {
      const Line taps = line_of(program_, index, shape_.fast);
      const int origin = taps.origin(shape_.lanes, span);
      const auto anchor = [&](int at) {
        if (layout_.anchors == 0 || position + at != origin - span)
          return load(index, row, at, true);
        return compute({.kind = Step::Kind::carried,
                        .a = layout_.centred.number_of(taps) * shape_.rows + row});
      };
      const int past = past_anchor(
          taps, cell, {shape_.lanes, layout_.line, span, position, layout_.anchors > 0});
      if (past != 0) {
        const int low = anchor(cell - past);
        return shuffle(low, anchor(cell - past + span), past);
      }
      if (taps.is_centred() && (cell - origin) % span == 0) return anchor(cell);
    }
    return load(index, row, cell,
                shape_.rows > 1 && is_shared(program_, index, shape_.slow, row, shape_.rows));
  }

  const Program& program_;
  const RowLayout& layout_;
  PackShape shape_;
  Recipe<Size> recipe_{};
};

} // namespace farfield::detail
