#pragma once
/// The factors that turn a product off, such as max(sign(u), 0) in max(sign(u), 0) * v / u.

#include <farfield/dsl/detail/buffer.hpp>
#include <farfield/dsl/detail/graph.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {

/// A switch is a function of signs and numbers alone. Where it is zero its product is zero, even
/// if another factor is infinite or undefined there.
class Switches {
public:
  constexpr explicit Switches(const Graph& graph) : marks_(graph.size, {}) {
    for (int id = 0; id < graph.size; ++id) {
      const Node node = graph.nodes[id];
      marks_[id].piecewise_constant = node.op == Op::constant;
      if (node.op <= Op::shift) continue;
      const Marks a = marks_[node.a], b = node.op >= Op::min ? marks_[node.b] : a;
      marks_[id] = {
          node.op == Op::sign || (a.piecewise_constant && b.piecewise_constant) ||
              (node.op == Op::apply && graph.nodes[node.a].op == Op::shift && b.piecewise_constant),
          a.partial || b.partial || node.op == Op::sqrt || node.op == Op::log ||
              (node.op == Op::power && node.b < 0)};
    }
  }

  /// True if the node holds a quotient, a root or a logarithm.
  [[nodiscard]] constexpr bool may_be_undefined(int id) const { return marks_[id].partial; }

  constexpr void list_among_factors(const Graph& graph, int id, Buffer<int>& found) const {
    const Node node = graph.nodes[id];
    if (marks_[id].piecewise_constant) {
      if (node.op != Op::constant) found.push(id);
    } else if (node.op == Op::compose || node.op == Op::negate) {
      list_among_factors(graph, node.a, found);
      if (node.op == Op::compose) list_among_factors(graph, node.b, found);
    }
  }

private:
  struct Marks {
    bool piecewise_constant = false, partial = false;
  };

  Buffer<Marks> marks_;
};

} // namespace farfield::detail

FARFIELD_END_SETUP
