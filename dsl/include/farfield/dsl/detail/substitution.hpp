#pragma once
/// Replacing one symbol in an expression.
///
/// The result is defined on the normal form, so that equal expressions give equal results. Doing it
/// leaf by leaf gives the same, and keeps the factors, except in a product whose order of events
/// matters: D(x * x) has to become 2 x before x becomes 3. Only such products are multiplied out.

#include <farfield/dsl/detail/normal_form.hpp>
#include <farfield/dsl/detail/spell.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {

class Substitution {
public:
  constexpr Substitution(const Expression& symbol, const Expression& replacement)
      : symbol_(symbol), replacement_(replacement) {
    const Node node = symbol.node();
    if (node.op != Op::symbol && (node.op != Op::shift || node.b != 2))
      refuse("substitute replaces one symbol, or a shift by one cell");
    old_ = symbol.graph().symbol_of(symbol.root());
    renames_ =
        old_.kind == Kind::parameter && replacement.graph().is(replacement.root(), Kind::parameter);
  }

  /// Leaf by leaf.
  [[nodiscard]] constexpr Expression as_written(const Expression& e) const {
    Graph to{};
    const int root = copy(e.graph(), e.root(), to);
    return {to, root};
  }

  /// True if `as_written` is sure to be right. Otherwise `by_value` may be called, on the same e.
  constexpr bool suits(const Expression& e) {
    // A stencil for a derivative discretises it, which is meant to follow the written form.
    if (old_.kind == Kind::derivative && replacement_.graph().has(Kind::shift)) return true;
    if (e.is_frozen() && replacement_.is_frozen() && symbol_.is_function() &&
        replacement_.is_function())
      return true;
    old_use_ = uses(symbol_)[symbol_.root()];
    new_use_ = uses(replacement_)[replacement_.root()];
    uses_ = uses(e);
    return uses_[e.root()].order != Order::matters_here &&
           uses_[e.root()].order != Order::matters_inside;
  }

  [[nodiscard]] constexpr Expression by_value(const Expression& e) const {
    Graph to{};
    Buffer<int> known(e.graph().size, -1);
    const int root = convert(e.graph(), e.root(), to, known);
    return {to, root};
  }

  /// True if `as_written` has a meaning wherever `by_value` has. A number may hit a pole.
  [[nodiscard]] constexpr bool keeps_kind() const {
    return symbol_.is_function() == replacement_.is_function() &&
           replacement_.node().op != Op::constant && old_.kind != Kind::field;
  }

private:
  using Axes = std::uint64_t; // a bit for each
  enum class Order : std::uint8_t { free, matters_here, matters_inside };

  struct Use {
    Axes acts = 0;        ///< along which it differentiates or shifts
    Axes varies = 0;      ///< along which its coefficients vary
    Axes steps = 0;       ///< along which it shifts by the step that is being replaced
    Axes coordinates = 0; ///< that it holds
    bool holds = false;   ///< the symbol, or a shifted coordinate that brings it in
    Order order = Order::free;
  };

  constexpr Axes axis(const Name& name) {
    int a = 0;
    while (a < axes_.size() && axes_[a] != name) ++a;
    if (a == axes_.size()) axes_.push(name);
    return Axes{1} << a % 64;
  }

  constexpr Use use_of_leaf(const Symbol& s) {
    Use use{.holds = s.kind == old_.kind && s.name == old_.name};
    if (s.kind == Kind::field) use.varies = ~Axes{0};
    if (s.kind == Kind::coordinate) use.varies = use.coordinates = axis(s.name);
    if (s.kind == Kind::derivative || s.kind == Kind::shift) use.acts = axis(s.name);
    if (s.kind == Kind::shift && old_.kind == Kind::parameter && step_of(s) == old_.name &&
        !renames_)
      use.steps = use.acts;
    return use;
  }

  constexpr Buffer<Use> uses(const Expression& e) {
    const Graph& graph = e.graph();
    Buffer<Use> list(graph.size, {});
    for (int id = 0; id < graph.size; ++id) {
      const Node node = graph.nodes[id];
      if (node.op <= Op::shift) {
        if (node.op != Op::constant) list[id] = use_of_leaf(graph.symbol_of(id));
        continue;
      }
      const Use a = list[node.a], b = node.op >= Op::min ? list[node.b] : a;
      const bool product = node.op == Op::compose || node.op == Op::apply || node.op == Op::power;
      const bool brings_step = product && (a.steps & b.coordinates) != 0;
      const bool matters = brings_step || (product && order_matters(node.op, a, b)) ||
                           (node.op == Op::solve && disturbs_solving(graph, node, a));
      if (node.op == Op::assign && a.holds && old_.kind == Kind::field &&
          !replacement_.graph().is_entry(replacement_.root()))
        refuse("only a field can replace the assigned field ", old_.name);
      list[id] = {node.acts ? a.acts | b.acts : 0,
                  a.varies | b.varies,
                  node.acts ? a.steps | b.steps : 0,
                  a.coordinates | b.coordinates,
                  a.holds || b.holds || brings_step,
                  matters                                            ? Order::matters_here
                  : a.order == Order::free && b.order == Order::free ? Order::free
                                                                     : Order::matters_inside};
    }
    return list;
  }

  [[nodiscard]] constexpr bool order_matters(Op op, const Use& a, const Use& b) const {
    const bool functions = symbol_.is_function() && replacement_.is_function();
    if (functions && old_.kind == Kind::field) return false; // a field stands for any function
    if (op == Op::apply && !functions && (a.holds || b.holds)) return true;
    return (a.holds && ((old_use_.acts | new_use_.acts) & b.varies) != 0) ||
           (b.holds && (a.acts & (old_use_.varies | new_use_.varies)) != 0);
  }

  /// An equation must keep its unknown, and gain no further term in it.
  [[nodiscard]] constexpr bool disturbs_solving(const Graph& graph, const Node& node,
                                                const Use& equation) const {
    if (!equation.holds) return false;
    if (!symbol_.is_function() || !replacement_.is_function()) return true;
    const Graph& fresh = replacement_.graph();
    const Name unknown = graph.name_of(graph.field_of_entry(node.b));
    if (old_.kind != Kind::field || old_.name != unknown) return fresh.has(Kind::field, unknown);
    return !fresh.is_entry(replacement_.root()) ||
           graph.has(Kind::field, fresh.name_of(fresh.field_of_entry(replacement_.root())));
  }

  constexpr int convert(const Graph& from, int id, Graph& to, Buffer<int>& known) const {
    if (known[id] >= 0) return known[id];
    const Node node = from.nodes[id];
    if (uses_[id].order == Order::free) return known[id] = copy(from, id, to);
    if (uses_[id].order == Order::matters_here) return known[id] = copy_expanded(from, id, to);
    const int a = convert(from, node.a, to, known);
    const int b = node.op >= Op::min ? convert(from, node.b, to, known) : node.b;
    return known[id] = to.make(node.op, a, b);
  }

  /// An operator that comes in stands between each coefficient and its other derivatives.
  constexpr int copy_expanded(const Graph& from, int id, Graph& to) const {
    NormalForm algebra;
    const int atom = algebra.atom_for(old_); // the oldest, so it is spelled first
    Polynomial p = algebra({from, id});
    if (symbol_.is_function() && !replacement_.is_function())
      p = algebra.select(p, [&](Term& t) {
        const int exponent = algebra.monomials.power_of(atom, t.function);
        t.function = algebra.monomials.times(t.function, atom, -exponent);
        t.action = algebra.monomials.times(t.action, atom, exponent);
        return true;
      });
    const Expression expanded = spell(algebra, p);
    return copy(expanded.graph(), expanded.root(), to);
  }

  constexpr int copy(const Graph& from, int root, Graph& to) const {
    const int fresh = to.import(replacement_.graph(), replacement_.root());
    return to.import(from, root, [&](int id) {
      const Node node = from.nodes[id];
      if (node.op == Op::constant) return to.copy_leaf(from, id);
      Symbol s = from.symbol_of(id);
      if (s.kind == old_.kind && s.name == old_.name) {
        if (node.op == Op::symbol) return fresh;
        if (node.b % 2 != 0) refuse("cannot substitute for a half shift along ", s.name);
        return to.make(Op::power, fresh, node.b / 2);
      }
      if (node.op != Op::shift || !renames_ || step_of(s) != old_.name)
        return to.copy_leaf(from, id);
      s.step = replacement_.graph().name_of(replacement_.root());
      return to.shift(s, node.b);
    });
  }

  const Expression &symbol_, &replacement_;
  Symbol old_{};
  bool renames_ = false; ///< a parameter, and with it the step of shifts
  Buffer<Name> axes_;
  Use old_use_, new_use_;
  Buffer<Use> uses_;
};

} // namespace farfield::detail

FARFIELD_END_SETUP
