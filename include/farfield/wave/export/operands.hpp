#pragma once
/// What the names of a stage stand for in an exported boundary, and where it sweeps.

#include <farfield/dsl/export/detail/nest.hpp>
#include <farfield/grid/box.hpp>

namespace farfield::wave::detail::exported {

using codegen::Loop;
using codegen::Type;
using codegen::Variable;
using codegen::detail::at_most;
using codegen::detail::Integer;
using codegen::detail::less;
using codegen::detail::Operand;
using farfield::detail::concatenate;

/// What a name of an update stands for: a number, an array, or time levels with the oldest first.
struct Given {
  Given(const Name& key, const std::string& number) : name(key), levels{{number}} {}
  Given(const Name& key, const Operand& array) : Given(key, std::vector{array}) {}
  Given(const Name& key, std::vector<Operand> arrays)
      : name(key), levels(std::move(arrays)), uniform(false) {}

  Name name;
  std::vector<Operand> levels;
  bool uniform = true;
};

using Givens = std::vector<Given>;

inline Givens operator+(Givens a, const Givens& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

/// Element i of the result is element i + cells of the array, along one axis.
inline Operand shifted(Operand array, std::size_t axis, const Integer& cells) {
  array.origin = array.origin + cells * array.strides[axis];
  return array;
}

/// One row of an array, standing for every row.
inline Operand row(const Operand& array, const Integer& index) {
  Operand result = shifted(array, 0, index);
  result.strides[0] = 0;
  return result;
}

/// The points of a sweep: one range for each axis.
struct Region {
  std::vector<codegen::detail::Range> ranges;

  [[nodiscard]] Region with(std::size_t axis, const Integer& first, const Integer& last,
                            Loop::Order order) const {
    Region result = *this;
    result.ranges[axis] = {axis, first, last, order};
    return result;
  }

  /// With a halo along the side.
  [[nodiscard]] Region grown(Index cells) const {
    Region result = *this;
    for (auto& range : std::span(result.ranges).subspan(1))
      range = {range.axis, range.first - cells, range.last + cells, range.order};
    return result;
  }
};

} // namespace farfield::wave::detail::exported
