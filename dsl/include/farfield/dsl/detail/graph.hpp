#pragma once
/// The storage of an expression: nodes in an array, each after its operands and none twice.

#include <farfield/dsl/detail/node.hpp>
#include <farfield/dsl/rational.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {

/// A constant cannot keep allocated memory, hence the fixed capacities. The arrays are of trivial
/// types, whose untouched zeros cost a compiler nothing.
struct Graph {
  static constexpr int max_nodes = 2048;
  static constexpr int max_constants = 256;
  static constexpr int max_symbols = 96;
  static constexpr int max_steps = 16;

  /// A Symbol with its step as an index into `steps`, whose entry 0 is the empty name.
  struct StoredSymbol {
    Kind kind;
    std::uint8_t step;
    Name name;
  };

  int size;
  int constant_count;
  int symbol_count;
  Node nodes[max_nodes];
  std::int64_t fractions[max_constants][2];
  StoredSymbol symbols[max_symbols];
  Name steps[max_steps];

  [[nodiscard]] constexpr Rational value(int id) const {
    return {fractions[nodes[id].a][0], fractions[nodes[id].a][1]};
  }
  [[nodiscard]] constexpr Symbol symbol_at(int index) const {
    return {symbols[index].kind, symbols[index].name, steps[symbols[index].step]};
  }
  [[nodiscard]] constexpr Symbol symbol_of(int id) const { return symbol_at(nodes[id].a); }
  [[nodiscard]] constexpr const Name& name_of(int id) const { return symbols[nodes[id].a].name; }
  [[nodiscard]] constexpr bool is(int id, Kind kind) const {
    return nodes[id].op == Op::symbol && symbols[nodes[id].a].kind == kind;
  }
  [[nodiscard]] constexpr bool equals(int id, int integer) const {
    const Node& node = nodes[id];
    return node.op == Op::constant && fractions[node.a][0] == integer && fractions[node.a][1] == 1;
  }

  /// True if it holds a symbol of that kind, and of that name if one is given.
  [[nodiscard]] constexpr bool has(Kind kind, const Name& name = Name{}) const {
    for (int s = 0; s < symbol_count; ++s)
      if (symbols[s].kind == kind && (name.empty() || symbols[s].name == name)) return true;
    return false;
  }

  /// An entry is a field under shifts, such as u or shift(T)(u). This skips the shifts.
  [[nodiscard]] constexpr int field_of_entry(int id) const {
    while (nodes[id].op == Op::apply && only_shifts(nodes[id].a)) id = nodes[id].b;
    return id;
  }
  [[nodiscard]] constexpr bool is_entry(int id) const {
    return is(field_of_entry(id), Kind::field);
  }

  [[gnu::noinline]] constexpr int constant(const Rational& value) {
    const std::int64_t top = value.numerator();
    const std::int64_t bottom = value.denominator();
    int index = 0;
    while (index < constant_count && (fractions[index][0] != top || fractions[index][1] != bottom))
      ++index;
    const bool fresh = index == constant_count;
    if (fresh) {
      if (constant_count++ == max_constants) refuse("an expression has over 256 different numbers");
      fractions[index][0] = top;
      fractions[index][1] = bottom;
    }
    return insert(Op::constant, index, 0, false, false, fresh ? size : 0);
  }

  constexpr int symbol(const Symbol& s) {
    return insert(Op::symbol, intern(s), 0, s.kind == Kind::derivative,
                  s.kind == Kind::coordinate || s.kind == Kind::field, 0);
  }

  constexpr int shift(const Symbol& s, std::int64_t halves) {
    if (halves < -2000 || halves > 2000)
      refuse("a shift goes at most 1000 cells, not ", halves / 2);
    if (halves == 0) return constant(1);
    return insert(Op::shift, intern(s), static_cast<int>(halves), true, false, 0);
  }

  /// A node with operands. Arithmetic on numbers, and with 0 and 1, is done at once.
  [[gnu::noinline]] constexpr int make(Op op, int a, int b = 0) {
    const bool binary = op >= Op::min;
    const Node left = nodes[a];
    const Node right = binary ? nodes[b] : Node{Op::constant, false, false, 0, 0};
    if (op == Op::power) return power(a, b);
    if (left.op == Op::constant || (binary && right.op == Op::constant))
      if (const int folded = fold(op, a, b); folded >= 0) return folded;
    if (op == Op::negate && left.op == Op::negate) return left.a;
    if (op == Op::apply && right.acts)
      refuse("op(f) needs a function f; to compose two operators, write a * b");
    if (op == Op::apply && !left.acts) return make(Op::compose, a, b);
    if ((is_call(op) || op >= Op::solve) && (left.acts || right.acts))
      refuse("an operator stands where a function is needed; apply it to a field, as in op(u)");
    return insert(op, a, b, op != Op::apply && (left.acts || right.acts),
                  left.varies || right.varies, (binary && b > a ? b : a) + 1);
  }

  /// Copies the nodes that `root` of another graph needs. `leaf(id)` gives each leaf's new node.
  template <class Leaf>
  constexpr int import(const Graph& from, int root, Leaf leaf) {
    int ids[max_nodes];
    for (int id = 0; id <= root; ++id) ids[id] = id == root ? 0 : -1;
    for (int id = root; id >= 0; --id)
      if (const Node& node = from.nodes[id]; ids[id] == 0 && node.op > Op::shift)
        ids[node.a] = ids[node.op >= Op::min ? node.b : node.a] = 0;
    for (int id = 0; id <= root; ++id)
      if (const Node& node = from.nodes[id]; ids[id] == 0)
        ids[id] = node.op <= Op::shift
                      ? leaf(id)
                      : make(node.op, ids[node.a], node.op >= Op::min ? ids[node.b] : node.b);
    return ids[root];
  }

  constexpr int import(const Graph& from, int root) {
    return import(from, root, [&](int id) { return copy_leaf(from, id); });
  }

  constexpr int copy_leaf(const Graph& from, int id) {
    const Node& node = from.nodes[id];
    if (node.op == Op::constant) return constant(from.value(id));
    return node.op == Op::symbol ? symbol(from.symbol_of(id)) : shift(from.symbol_of(id), node.b);
  }

private:
  [[nodiscard]] constexpr bool only_shifts(int id) const {
    const Node& node = nodes[id];
    return node.op == Op::shift ||
           (node.op == Op::compose && only_shifts(node.a) && only_shifts(node.b));
  }

  [[gnu::noinline]] constexpr int intern(const Symbol& s) {
    for (int index = 0; index < symbol_count; ++index)
      if (symbols[index].kind == s.kind && symbols[index].name == s.name) {
        if (!s.step.empty()) name_step(index, s);
        return index;
      }
    if (symbol_count == max_symbols)
      refuse("an expression has over 96 names; the next is ", s.name);
    symbols[symbol_count] = {s.kind, 0, s.name};
    if (!s.step.empty()) name_step(symbol_count, s);
    return symbol_count++;
  }

  constexpr void name_step(int index, const Symbol& s) {
    if (symbols[index].step != 0) {
      Symbol known = symbol_at(index);
      return unify_steps(known, s);
    }
    std::uint8_t place = 1;
    while (place < max_steps && !steps[place].empty() && steps[place] != s.step) ++place;
    if (place == max_steps) refuse("an expression has over 15 steps; the next is ", s.step);
    steps[symbols[index].step = place] = s.step;
  }

  /// An equal node, if there is one, stands at or after `first`.
  [[gnu::noinline]] constexpr int insert(Op op, int a, int b, bool acts, bool varies, int first) {
    for (int id = first; id < size; ++id)
      if (nodes[id].a == a && nodes[id].b == b && nodes[id].op == op) return id;
    if (size == max_nodes) refuse("an expression has over 2048 nodes; keep it factored");
    nodes[size] = Node{op, acts, varies, a, b};
    return size++;
  }

  [[gnu::noinline]] constexpr int power(int a, int exponent) {
    const Node base = nodes[a];
    if (exponent < -1000 || exponent > 1000) refuse("an exponent is at most 1000, not ", exponent);
    if (exponent == 0) return constant(1);
    if (exponent == 1) return a;
    if (base.op == Op::shift) return shift(symbol_of(a), std::int64_t{base.b} * exponent);
    if (base.op == Op::power) return power(base.a, base.b * exponent);
    if (base.op == Op::constant) {
      Rational result = 1;
      for (int k = 0; k < exponent; ++k) result *= value(a);
      for (int k = 0; k > exponent; --k) result /= value(a);
      return constant(result);
    }
    if (exponent < 0 && base.acts) refuse("only a function or a single shift has an inverse");
    return insert(Op::power, a, exponent, base.acts, base.varies, a + 1);
  }

  /// The simpler node where an operand is a number, or -1.
  constexpr int fold(Op op, int a, int b) {
    if (op == Op::negate) return constant(-value(a));
    if (op < Op::add || op > Op::apply) return -1;
    if (nodes[a].op == Op::constant && nodes[b].op == Op::constant)
      return constant(op == Op::add        ? value(a) + value(b)
                      : op == Op::subtract ? value(a) - value(b)
                                           : value(a) * value(b));
    if (op == Op::add || op == Op::subtract) {
      if (equals(b, 0)) return a;
      return !equals(a, 0) ? -1 : op == Op::add ? b : make(Op::negate, b);
    }
    if (equals(b, 0)) return b;
    if (op == Op::apply) return -1;
    if (equals(a, 0) || equals(b, 1)) return a;
    return equals(a, 1) ? b : equals(a, -1) ? make(Op::negate, b) : -1;
  }
};

} // namespace farfield::detail

FARFIELD_END_SETUP
