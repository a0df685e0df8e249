#pragma once
/// Exact weights of differences, averages and interpolation: all are Lagrange's polynomial.

#include <farfield/dsl/scheme.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield {

/// The weight of node i in the m-th derivative at 0, for a step of one.
constexpr Rational difference_weight(const Nodes& nodes, int i, int m) {
  if (m < 0 || m >= nodes.size())
    detail::refuse("too few nodes: ", nodes.size(), " for a derivative of order ", m);
  if (i < 0 || i >= nodes.size()) detail::refuse("there is no node number ", i);
  // The derivatives at 0 of the product of (x - other) / (node - other), a factor at a time.
  Rational derivatives[Nodes::capacity];
  derivatives[0] = 1;
  for (int j = 0; j < nodes.size(); ++j) {
    if (j == i) continue;
    const Rational other = nodes[j];
    const Rational gap = nodes[i] - other;
    for (int k = m; k > 0; --k)
      derivatives[k] = (k * derivatives[k - 1] - other * derivatives[k]) / gap;
    derivatives[0] *= -other / gap;
  }
  return derivatives[m];
}

namespace detail {

/// The sum of weights times shifts, not yet divided by the step.
constexpr int weighted_shifts(Graph& graph, const Symbol& shift, const Nodes& nodes, int m) {
  if (nodes.size() == 0) refuse("a formula needs at least one node");
  int sum = graph.constant(0);
  for (int i = 0; i < nodes.size(); ++i) {
    const int weight = graph.constant(difference_weight(nodes, i, m));
    const int tap = graph.shift(shift, (2 * nodes[i]).numerator());
    sum = graph.make(Op::add, sum, graph.make(Op::compose, weight, tap));
  }
  return sum;
}

constexpr Nodes midpoint_nodes(int order) {
  if (order < 2 || order % 2 != 0) refuse("an average has an even order, not ", order);
  return Nodes::from({1 - order, 2}, order);
}

constexpr Expression lagrange(const Symbol& shift, const Expression& position, const Nodes& nodes) {
  if (!position.is_function()) refuse("a position is a function, not an operator");
  if (nodes.size() == 0) refuse("a formula needs at least one node");
  Graph graph{};
  const int x = graph.import(position.graph(), position.root());
  int sum = graph.constant(0);
  for (int i = 0; i < nodes.size(); ++i) {
    Rational scale = 1;
    int weight = graph.constant(1);
    for (int j = 0; j < nodes.size(); ++j) {
      if (j == i) continue;
      scale /= nodes[i] - nodes[j];
      weight =
          graph.make(Op::compose, weight, graph.make(Op::subtract, x, graph.constant(nodes[j])));
    }
    weight = graph.make(Op::compose, graph.constant(scale), weight);
    const int tap = graph.shift(shift, (2 * nodes[i]).numerator());
    sum = graph.make(Op::add, sum, graph.make(Op::compose, weight, tap));
  }
  return {graph, sum};
}

} // namespace detail

/// The value at `position` cells along the axis, from the polynomial through the nodes. The
/// position may be any function, and may lie outside the nodes.
constexpr Expression interpolate(const Expression& axis, const Expression& position,
                                 const Nodes& nodes) {
  const Name name = detail::symbol_in(axis, detail::Kind::derivative).name;
  return detail::lagrange({detail::Kind::shift, name, Name{}}, position, nodes);
}

/// The value at a point from `order` values at the half cells round it.
constexpr Expression average(const Expression& axis, int order = 2) {
  return interpolate(axis, 0, detail::midpoint_nodes(order));
}

} // namespace farfield

FARFIELD_END_SETUP
