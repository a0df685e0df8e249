#pragma once
/// The caller's arrays as the loops see them: as they are, or from one side.

#include <farfield/dsl/export/detail/arithmetic.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::codegen::detail {

/// A side is numbered as in `all_sides`. Seen from it, axis 0 points outward and is 0 on the
/// outermost layer of the box; the other axes follow in their order.
struct Frame {
  std::size_t rank;
  Point axes{0, 1, 2}; ///< the caller's number of each
  Integer outward = 1; ///< the caller's index along the normal rises by this with axis 0
  Integer layer = 0;   ///< that index where axis 0 is 0

  static void check_side(Writer& out, std::size_t rank, const Integer& side) {
    out.require(out.language.both(at_most(0, side), less(side, 2 * rank)),
                fill("side is 0 to $0", {std::to_string(2 * rank - 1)}));
  }

  /// The outermost layer is that of the box from `first` to `last`.
  static Frame of_side(Writer& out, std::size_t rank, const Integer& side, const std::string& first,
                       const std::string& last) {
    Frame frame{rank};
    const Integer normal = frame.axes[0] = out.count("normal", side / 2);
    if (rank > 1) frame.axes[1] = out.count("tangent", out.choice(equal(normal, 0), 1, 0));
    if (rank > 2) frame.axes[2] = out.count("binormal", out.choice(equal(normal, 2), 1, 2));
    frame.outward = out.count("outward", 2 * (side - 2 * normal) - 1);
    frame.layer = out.count("layer", out.choice(less(0, frame.outward), out.entry(last, normal),
                                                out.entry(first, normal)));
    return frame;
  }

  /// Reads a layout argument. Only the origin and the strides of the result are set.
  [[nodiscard]] Operand read(Writer& out, const std::string& layout,
                             const std::string& stem) const {
    Operand array;
    for (std::size_t a = 0; a < rank; ++a)
      array.strides[a] = out.index(fill("$0_stride$1", {stem, std::to_string(a)}),
                                   (a == 0 ? outward : 1) * out.entry(layout, axes[a] + 1));
    array.origin =
        out.index(stem + "_origin", out.entry(layout, 0) + outward * layer * array.strides[0]);
    return array;
  }
};

/// Explains layouts by the example of a dense array.
inline std::string about_layouts(const Language& language, std::size_t rank) {
  constexpr const char* index[] = {"(i) at origin + i*s0", "(i, j) at origin + i*s0 + j*s1",
                                   "(i, j, k) at origin + i*s0 + j*s1 + k*s2"};
  constexpr const char* entries[] = {"s0", "s0, s1", "s0, s1, s2"};
  constexpr const char* last_fastest[] = {"a[n0] has {0, 1}", "a[n0][n1] has {0, n1, 1}",
                                          "a[n0][n1][n2] has {0, n1*n2, n2, 1}"};
  constexpr const char* first_fastest[] = {"a(n0) has [-1, 1]", "a(n0, n1) has [-1 - n0, 1, n0]",
                                           "a(n0, n1, n2) has [-1 - n0 - n0*n1, 1, n0, n0*n1]"};
  return fill("A layout is the integers origin, $0: an array holds the point $1, counted from 0 at "
              "its first element. So $2. An array that is written must overlap no other.",
              {entries[rank - 1], index[rank - 1],
               (language.first_index_is_fastest() ? first_fastest : last_fastest)[rank - 1]});
}

inline std::string about_sides(std::span<const Name> axes) {
  Lines sides;
  for (std::size_t a = 0; a < axes.size(); ++a)
    sides.push_back(fill("$0 and $1 are the lower and upper end of $2",
                         {std::to_string(2 * a), std::to_string(2 * a + 1), axes[a].view()}));
  return joined(sides, "; ");
}

} // namespace farfield::codegen::detail

FARFIELD_END_SETUP
