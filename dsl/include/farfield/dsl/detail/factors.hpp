#pragma once
/// A product as the list of its factors.

#include <farfield/dsl/detail/buffer.hpp>
#include <farfield/dsl/detail/graph.hpp>

namespace farfield::detail {

/// Stands in a list of factors for a leading minus sign.
inline constexpr int minus_one = -1;

/// Appends the factors of an operator from left to right. Powers of operators are repeated, and
/// functions stay whole.
constexpr void list_factors(const Graph& graph, int id, Buffer<int>& factors) {
  const Node& node = graph.nodes[id];
  if (node.acts && node.op == Op::compose) {
    list_factors(graph, node.a, factors);
    list_factors(graph, node.b, factors);
  } else if (node.acts && node.op == Op::power) {
    for (int k = 0; k < node.b; ++k) list_factors(graph, node.a, factors);
  } else if (node.acts && node.op == Op::negate) {
    factors.push(minus_one);
    list_factors(graph, node.a, factors);
  } else {
    factors.push(id);
  }
}

} // namespace farfield::detail
