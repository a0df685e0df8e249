#pragma once
/// From an update, or a function of fields, to a Program.

#include <farfield/dsl/detail/emitter.hpp>
#include <farfield/dsl/detail/link.hpp>
#include <farfield/dsl/detail/switches.hpp>
#include <farfield/dsl/symbols.hpp>

#include <optional>
#include <span>

FARFIELD_BEGIN_SETUP

namespace farfield::detail {

/// Walks the expression as it was written, so factors and fluxes are evaluated as such.
class Lowering {
public:
  /// `axes` names the array axes in order; the names in `uniform` are the same at every point.
  constexpr Lowering(const Expression& source, std::span<const Name> axes,
                     std::span<const Name> uniform)
      : graph_(source.graph()), root_(source.root()), axes_(axes), uniform_(uniform) {
    if (axes.size() > max_rank) refuse("a kernel has at most 3 axes, not ", axes.size());
    if (!source.is_function()) refuse("a kernel needs a function; apply the stencil to a field");
    for (int id = 0; id <= root_; ++id) {
      const Node node = graph_.nodes[id];
      if (node.op == Op::sign && !switches_) switches_.emplace(graph_);
      if (graph_.is(id, Kind::derivative))
        refuse("discretise the derivative first, along ", graph_.name_of(id));
      digits_.push(!node.acts ? 0
                   : node.op == Op::shift
                       ? 1 << digit_of(graph_.name_of(id))
                       : digits_[node.a] | (node.op >= Op::min ? digits_[node.b] : 0));
    }
    operands_(-1, -1, 0); // number 0 is the constant function one
  }

  constexpr void run(Listing& listing) {
    int result = -1;
    if (graph_.nodes[root_].op >= Op::assign)
      statements(root_);
    else
      result = out_.materialise(value_in({0, -1, 0, 0}, root_, 0));
    if (out_.code.size() > Listing::max_instructions) refuse("a kernel has over 8192 operations");
    if (statements_.size() > Program::max_slots) refuse("a kernel has over 128 assignments");
    listing.graph = graph_;
    listing.result = result;
    for (int a = 0; a < max_rank; ++a) listing.spacings[a] = spacings_[a];
    for (int id = 0, end = listing.size = out_.code.size(); id < end; ++id)
      listing.code[id] = out_.code[id];
    for (const Statement& statement : statements_)
      listing.statements[listing.statement_count++] = statement;
  }

private:
  struct Context {
    Offset origin; ///< where frozen parameters are read
    int unknown;   ///< the symbol being solved for, or -1
    Offset unknown_offset;
    int visible; ///< the number of statements that have been carried out
  };

  struct Tap {
    Offset offset;
    Value weight;
  };

  constexpr void statements(int id) {
    const Node node = graph_.nodes[id];
    if (node.op == Op::sequence) {
      statements(node.a);
      statements(node.b);
      return;
    }
    Statement statement = entry(node.a);
    statement.node = node.b;
    statement.solved = graph_.nodes[node.b].op == Op::solve;
    statement.value = out_.materialise(value_in({0, -1, 0, statements_.size()}, node.b, 0));
    statements_.push(statement);
  }

  /// The field and the offset of a target; or the offset of a product of shifts.
  [[nodiscard]] constexpr Statement entry(int id) const {
    const Node& node = graph_.nodes[id];
    if (node.op == Op::symbol) return {node.a, 0};
    if (node.op == Op::shift) return {-1, offset_along(digit_of(graph_.name_of(id)), node.b)};
    Statement result = entry(node.b);
    result.offset += entry(node.a).offset;
    return result;
  }

  [[nodiscard]] constexpr int digit_of(const Name& axis) const {
    for (std::size_t a = 0; a < axes_.size(); ++a)
      if (axes_[a] == axis) return static_cast<int>(a);
    if (axis != time_axis) refuse("the stencil shifts along an axis that the kernel lacks: ", axis);
    return time_digit;
  }

  constexpr Value value_in(const Context& context, int id, Offset at) {
    const Context outer = std::exchange(context_, context);
    const int outer_id =
        std::exchange(context_id_, contexts_(context.origin, context.unknown_offset,
                                             context.visible * 256 + context.unknown));
    const Value result = value(id, at);
    context_ = outer;
    context_id_ = outer_id;
    return result;
  }

  /// A function's value at an offset.
  constexpr Value value(int id, Offset at) { return act(id, 0, graph_.nodes[id].varies ? at : 0); }

  /// An operand is a node acting on a further operand.
  constexpr Value operand_value(int operand, Offset at) {
    if (operand == 0) return out_.number(1);
    const auto node = static_cast<int>(operands_[operand].a);
    const auto rest = static_cast<int>(operands_[operand].b);
    return rest == 0 && !graph_.nodes[node].acts ? value(node, at) : act(node, rest, at);
  }

  /// The node applied to the operand, at an offset.
  constexpr Value act(int id, int operand, Offset at) {
    const Node node = graph_.nodes[id];
    if (node.op == Op::shift) return operand_value(operand, at + entry(id).offset);
    if (node.op == Op::symbol && operand == 0) return symbol(node.a, at); // cheaper than a look-up
    const int key = keys_(id + std::int64_t{context_id_} * Graph::max_nodes, operand, at);
    if (key < known_.size()) return known_[key];
    known_.push({0, 0});
    Value result{0, 0};
    if (node.acts) {
      result = operate(id, operand, at);
    } else if (operand == 0) {
      result = function(id, at);
    } else {
      const Value factor = value(id, at);
      result = out_.product(factor, operand_value(operand, at));
      result = guarded(id, at, result);
    }
    known_[key] = result;
    return result;
  }

  constexpr Value operate(int id, int operand, Offset at) {
    const Node node = graph_.nodes[id];
    if (node.op == Op::negate) return out_.sum({0, 0}, act(node.a, operand, at), -1);
    if (node.op == Op::add || node.op == Op::subtract) {
      const Value left = act(node.a, operand, at);
      return out_.sum(left, act(node.b, operand, at), node.op == Op::add ? 1 : -1);
    }
    // Frozen factors along one axis overlap, so multiplying their weights first is the shorter
    // way. Factors along different axes, and fluxes, act one after another.
    if (!node.varies && (node.op == Op::power || (digits_[node.a] & digits_[node.b]) != 0)) {
      const Run list = taps(id);
      Buffer<Value> terms;
      for (int i = 0; i < list.count; ++i) {
        const Tap tap = taps_[list.first + i];
        terms.push(out_.product(tap.weight, operand_value(operand, at + tap.offset)));
      }
      Value total{0, 0};
      for (const Value term : terms) total = out_.sum(total, term);
      return total;
    }
    if (node.op == Op::compose) return act(node.a, operands_(node.b, operand, 0), at);
    for (int k = 0; k < node.b; ++k) operand = operands_(node.a, operand, 0);
    return operand_value(operand, at);
  }

  constexpr Value function(int id, Offset at) {
    const Node node = graph_.nodes[id];
    if (node.op == Op::constant) return out_.number(graph_.value(id));
    if (node.op == Op::apply) return act(node.a, operands_(node.b, 0, 0), at);
    if (node.op == Op::solve) return solved(node, at);
    const Value a = value(node.a, at);
    const Value b = node.op >= Op::min ? value(node.b, at) : Value{0, 0};
    if (is_call(node.op)) return out_.call(node.op, a, b);
    if (node.op == Op::negate) return out_.sum(b, a, -1);
    if (node.op == Op::compose)
      return switches_ && switches_->may_be_undefined(id) ? guarded(id, at, out_.product(a, b))
                                                          : out_.product(a, b);
    if (node.op != Op::power) return out_.sum(a, b, node.op == Op::add ? 1 : -1);
    const Value base = node.b < 0 ? out_.inverse(a) : a;
    Value result = base;
    for (int k = 1; k < node.b || k < -node.b; ++k) result = out_.product(result, base);
    return result;
  }

  /// The product, but zero wherever a switch among the factors of the node is.
  constexpr Value guarded(int id, Offset at, Value product) {
    Buffer<int> found;
    if (switches_) switches_->list_among_factors(graph_, id, found);
    for (const int factor : found)
      if (!out_.holds_unknown(product)) product = out_.call(Op::guard, value(factor, at), product);
    return product;
  }

  constexpr Value solved(const Node& node, Offset at) {
    const Statement unknown = entry(node.b);
    const Name outer = std::exchange(out_.unknown_name, graph_.symbols[unknown.symbol].name);
    const Value equation = value_in(
        {context_.origin, unknown.symbol, at + unknown.offset, context_.visible}, node.a, at);
    out_.unknown_name = outer;
    const Value pivot = out_.settled(out_.part(equation, true));
    if (pivot.count == 0)
      refuse("the equation does not hold the unknown ", graph_.symbols[unknown.symbol].name);
    return out_.sum({0, 0}, out_.product(out_.inverse(pivot), out_.part(equation, false)), -1);
  }

  constexpr Value symbol(int index, Offset at) {
    const Graph::StoredSymbol s = graph_.symbols[index];
    if (s.kind == Kind::imaginary) return out_.scale(out_.emit(Code::imaginary, 0, 0, true));
    if (s.kind == Kind::field) return field_entry(index, at);
    const Value here = out_.scale(load(index, context_.origin));
    if (s.kind == Kind::parameter) return here;
    for (int other = 0; other < graph_.symbol_count; ++other) {
      const Symbol shift = graph_.symbol_at(other);
      if (shift.kind != Kind::shift || shift.name != s.name) continue;
      const int halves = halves_along(digit_of(s.name), at - context_.origin);
      const int step = graph_.nodes[graph_.symbol({Kind::parameter, step_of(shift), Name{}})].a;
      if (halves == 0) break;
      if (digit_of(s.name) != time_digit) spacings_[digit_of(s.name)] = step_of(shift);
      return out_.sum(here, out_.product(out_.number({halves, 2}), symbol(step, at)));
    }
    return here;
  }

  constexpr Value field_entry(int index, Offset at) {
    if (index == context_.unknown && at == context_.unknown_offset) return out_.unknown();
    for (int s = context_.visible - 1; s >= 0; --s) {
      const Statement earlier = statements_[s];
      const Offset away = at - earlier.offset;
      if (earlier.symbol != index || halves_along(time_digit, away) != 0 || staggering(away) != 0)
        continue;
      return out_.operand(away == 0
                              ? earlier.value
                              : out_.materialise(value_in({away, -1, 0, s}, earlier.node, away)));
    }
    return out_.operand(load(index, at));
  }

  constexpr int load(int index, Offset at) {
    is_uniform_.resize(index + 1, -1);
    if (is_uniform_[index] < 0) {
      is_uniform_[index] = 0;
      for (const Name& name : uniform_)
        if (name == graph_.symbols[index].name) is_uniform_[index] = 1;
    }
    return out_.emit(Code::load, index, is_uniform_[index] == 1 ? 0 : at, is_uniform_[index] == 1);
  }

  /// A frozen operator as weights at offsets.
  constexpr Run taps(int id) {
    const Node node = graph_.nodes[id];
    if (!node.acts) return {taps_.push({0, value(id, 0)}), 1};
    if (node.op == Op::shift) return {taps_.push({entry(id).offset, out_.number(1)}), 1};
    const int key = keys_(id + std::int64_t{context_id_} * Graph::max_nodes, -1, 0);
    if (key < known_.size()) return known_[key];
    known_.push({0, 0});
    const Run a = taps(node.a);
    Run result = a;
    if (node.op == Op::power) {
      for (int k = 1; k < node.b; ++k) result = convolved(result, a);
    } else if (node.op == Op::compose) {
      result = convolved(a, taps(node.b));
    } else {
      const Run b = node.op == Op::negate ? a : taps(node.b);
      const int first = taps_.size();
      for (int i = 0; i < a.count && node.op != Op::negate; ++i) taps_.push(taps_[a.first + i]);
      for (int i = 0; i < b.count; ++i)
        add_tap(first, taps_[b.first + i], node.op == Op::add ? 1 : -1);
      result = {first, taps_.size() - first};
    }
    known_[key] = result;
    return result;
  }

  constexpr Run convolved(Run a, Run b) {
    const int first = taps_.size();
    for (int i = 0; i < a.count; ++i)
      for (int j = 0; j < b.count; ++j) {
        const Tap x = taps_[a.first + i];
        const Tap y = taps_[b.first + j];
        add_tap(first, {x.offset + y.offset, out_.product(x.weight, y.weight)}, 1);
      }
    return {first, taps_.size() - first};
  }

  /// Adds to the taps from `first` on.
  constexpr void add_tap(int first, Tap tap, int sign) {
    const int end = taps_.size();
    while (first < end && taps_[first].offset != tap.offset) ++first;
    if (first == end) taps_.push({tap.offset, {0, 0}});
    taps_[first].weight = out_.sum(taps_[first].weight, tap.weight, sign);
  }

  Graph graph_; // a copy, since a shifted coordinate brings in its step
  int root_;
  std::span<const Name> axes_, uniform_;
  Buffer<int> digits_; ///< per node, a bit for each axis along which it shifts
  Buffer<int> is_uniform_;
  std::optional<Switches> switches_;
  Name spacings_[max_rank]{};
  Emitter out_;
  Buffer<Statement> statements_;
  Context context_{};
  int context_id_ = 0;
  Interner contexts_, operands_, keys_;
  Buffer<Run> known_;
  Buffer<Tap> taps_;
};

constexpr Listing list_instructions(const Expression& source, std::span<const Name> axes,
                                    std::span<const Name> uniform) {
  Listing listing{};
  Lowering(source, axes, uniform).run(listing);
  return listing;
}

} // namespace farfield::detail

FARFIELD_END_SETUP
