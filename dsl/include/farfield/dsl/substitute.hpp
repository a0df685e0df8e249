#pragma once
/// Replacing a symbol, with sums and products kept as written.

#include <farfield/dsl/expression.hpp>

namespace farfield {

/// `e` with every `symbol` replaced. The symbol is a parameter, coordinate, field or derivative,
/// or `shift(D)`, whose powers stand for the longer shifts.
constexpr Expression substitute(const Expression& e, const Expression& symbol,
                                const Expression& replacement) {
  using detail::Kind;
  using detail::Op;
  if (symbol.node().op != Op::symbol && (symbol.node().op != Op::shift || symbol.node().b != 2))
    detail::refuse("substitute replaces one symbol, or a shift by one cell");
  const detail::Symbol& old = symbol.graph().symbol_of(symbol.root());
  const detail::Graph& from = e.graph();
  const bool renames =
      old.kind == Kind::parameter && replacement.graph().is(replacement.root(), Kind::parameter);

  detail::Graph to{};
  const int fresh = to.import(replacement.graph(), replacement.root());
  const int root = to.import(from, e.root(), [&](int id) {
    const detail::Node& node = from.nodes[id];
    if (node.op == Op::constant) return to.copy_leaf(from, id);
    detail::Symbol s = from.symbol_of(id);
    if (s.kind == old.kind && s.name == old.name) {
      if (node.op == Op::symbol) return fresh;
      if (node.b % 2 != 0) detail::refuse("cannot substitute for a half shift along ", s.name);
      return to.make(Op::power, fresh, node.b / 2);
    }
    if (node.op != Op::shift || !renames || detail::step_of(s) != old.name)
      return to.copy_leaf(from, id);
    s.step = replacement.graph().symbol_of(replacement.root()).name;
    return to.shift(s, node.b);
  });
  return {to, root};
}

/// Several pairs of a symbol and its replacement, one after another.
template <std::convertible_to<Expression>... More>
  requires(sizeof...(More) > 0 && sizeof...(More) % 2 == 0)
constexpr Expression substitute(const Expression& e, const Expression& symbol,
                                const Expression& replacement, const More&... more) {
  return substitute(substitute(e, symbol, replacement), more...);
}

} // namespace farfield
