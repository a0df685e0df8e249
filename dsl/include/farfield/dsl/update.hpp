#pragma once
/// What a kernel does at each point: assignments to fields.

#include <farfield/dsl/detail/buffer.hpp>
#include <farfield/dsl/print.hpp>
#include <farfield/dsl/symbols.hpp>

#include <algorithm>

namespace farfield {

/// One or more assignments. Make one with `assign`, `advance` or `fuse`.
struct Update {
  Expression statements;

  friend std::ostream& operator<<(std::ostream& out, const Update& update) {
    return out << update.statements;
  }
};

/// How far a stencil reads along one axis, in cells.
struct Reach {
  Rational lowest, highest;
  friend constexpr bool operator==(const Reach&, const Reach&) = default;
};

namespace detail {
constexpr void require_entry(const Expression& e) {
  if (!e.graph().is_entry(e.root()))
    refuse("expected one entry of a field, such as u or shift(T)(u)");
}
} // namespace detail

/// The range of the shifts of an operator along an axis, as it is written.
constexpr Reach reach(const Expression& stencil, const Expression& axis) {
  using detail::Op;
  const Name name = detail::symbol_in(axis, detail::Kind::derivative).name;
  const detail::Graph& graph = stencil.graph();
  struct Halves {
    int low, high;
  };
  detail::Buffer<Halves> range(graph.size, {0, 0});
  for (int id = 0; id < graph.size; ++id) {
    const detail::Node& node = graph.nodes[id];
    if (!node.acts || node.op == Op::symbol) continue;
    if (node.op == Op::shift) {
      if (graph.name_of(id) == name) range[id] = {node.b, node.b};
      continue;
    }
    const Halves a = range[node.a];
    const Halves b = node.op >= Op::min ? range[node.b] : a;
    if (node.op == Op::compose)
      range[id] = {a.low + b.low, a.high + b.high};
    else if (node.op == Op::power)
      range[id] = {a.low * node.b, a.high * node.b};
    else
      range[id] = {std::min(a.low, b.low), std::max(a.high, b.high)};
  }
  return {{range[stencil.root()].low, 2}, {range[stencil.root()].high, 2}};
}

/// The value of `unknown`, one entry of a field, at which the function `equation` vanishes. The
/// equation must be linear in that entry.
constexpr Expression solve(const Expression& equation, const Expression& unknown) {
  detail::require_entry(unknown);
  return equation.joined(detail::Op::solve, unknown);
}

/// Stores the function `value` in `target`, one entry of a field.
constexpr Update assign(const Expression& target, const Expression& value) {
  detail::require_entry(target);
  return {target.joined(detail::Op::assign, value)};
}

/// Solves `stencil(u) = source` for the newest value of u at the point itself, and stores it.
constexpr Update advance(const Expression& stencil, const Expression& u,
                         const Expression& source = 0) {
  const Expression newest = shift(symbols::T, reach(stencil, symbols::T).highest)(u);
  return assign(newest, solve(stencil(u) - source, newest));
}

/// Several updates in one loop. Each sees the values that the earlier ones assign; where it needs
/// such a value at a neighbouring point, that value is computed again.
template <std::same_as<Update>... More>
constexpr Update fuse(Update first, const More&... more) {
  ((first.statements = first.statements.joined(detail::Op::sequence, more.statements)), ...);
  return first;
}

} // namespace farfield
