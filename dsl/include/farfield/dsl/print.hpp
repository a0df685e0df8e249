#pragma once
/// Expressions as text and as LaTeX, in the form in which they were written.

#include <farfield/dsl/detail/buffer.hpp>
#include <farfield/dsl/detail/notation.hpp>
#include <farfield/dsl/expression.hpp>

#include <vector>

FARFIELD_BEGIN_SETUP

namespace farfield {

namespace detail {

template <class Notation>
class Printer {
public:
  explicit Printer(const Graph& graph) : graph_(graph) {}

  [[nodiscard]] std::string text(int id) const {
    const Node& node = graph_.nodes[id];
    switch (node.op) {
    case Op::constant: return Notation::number(graph_.value(id));
    case Op::symbol: return Notation::symbol(graph_.symbol_of(id));
    case Op::shift: return Notation::shift(graph_.symbol_of(id).name, {node.b, 2});
    case Op::add: return plus(text(node.a), text(node.b));
    case Op::subtract: return plus(text(node.a), negated(node.b));
    case Op::negate: return negated(node.a);
    case Op::power:
    case Op::compose: return product(id);
    case Op::apply: return concatenate(base(node.a), Notation::bracket(text(node.b)));
    case Op::solve: return Notation::call("solve", both(node, ", "));
    case Op::assign: return both(node, " = ");
    case Op::sequence: return both(node, "; ");
    case Op::min:
    case Op::max: return Notation::call(call_name(node.op), both(node, ", "));
    default: return Notation::call(call_name(node.op), text(node.a));
    }
  }

private:
  struct Power {
    int base, exponent;
  };

  [[nodiscard]] bool is_sum(int id) const {
    return graph_.nodes[id].op == Op::add || graph_.nodes[id].op == Op::subtract;
  }

  static std::string plus(const std::string& a, const std::string& b) {
    return b.starts_with('-') ? concatenate(a, " - ", b.c_str() + 1) : concatenate(a, " + ", b);
  }

  [[nodiscard]] std::string both(const Node& node, const char* separator) const {
    return concatenate(text(node.a), separator, text(node.b));
  }

  [[nodiscard]] std::string negated(int id) const {
    if (is_sum(id)) return concatenate("-", Notation::bracket(text(id)));
    const std::string plain = text(id);
    return plain.starts_with('-') ? concatenate(plain.c_str() + 1) : concatenate("-", plain);
  }

  /// In brackets, unless it is a single word.
  [[nodiscard]] std::string base(int id) const {
    const Op op = graph_.nodes[id].op;
    const bool word = op == Op::symbol || op == Op::shift || op == Op::apply || is_call(op);
    return word ? text(id) : Notation::bracket(text(id));
  }

  /// Collects the numbers of a product in one, and equal neighbours in powers.
  void flatten(int id, Rational& number, Buffer<Power>& powers) const {
    const Node& node = graph_.nodes[id];
    if (node.op == Op::constant) {
      number *= graph_.value(id);
    } else if (node.op == Op::negate) {
      number = -number;
      flatten(node.a, number, powers);
    } else if (node.op == Op::compose) {
      flatten(node.a, number, powers);
      flatten(node.b, number, powers);
    } else {
      const Power next = node.op == Op::power ? Power{node.a, node.b} : Power{id, 1};
      Power* const last = powers.empty() ? nullptr : powers.end() - 1;
      if (last != nullptr && last->base == next.base && node.op != Op::shift &&
          (last->exponent > 0) == (next.exponent > 0))
        last->exponent += next.exponent;
      else
        powers.push(next);
    }
  }

  [[nodiscard]] std::string product(int id) const {
    Rational number = 1;
    Buffer<Power> powers;
    flatten(id, number, powers);
    std::string result = abs(number) == 1 ? "" : Notation::number(abs(number));
    bool acted = false;
    for (const auto& [factor, exponent] : powers) {
      const Node& node = graph_.nodes[factor];
      Notation::append(result, base(factor), exponent, acted && node.varies);
      acted = acted || node.acts;
    }
    return concatenate(number.is_negative() ? "-" : "", result);
  }

  const Graph& graph_;
};

} // namespace detail

/// For example `T^2 - c^2*(N^2 + Γ^2)`. Print `expand(e)` to see the normal form.
inline std::string to_string(const Expression& e) {
  return detail::Printer<detail::PlainNotation>(e.graph()).text(e.root());
}

/// For a formula in LaTeX's math mode.
inline std::string to_latex(const Expression& e) {
  return detail::Printer<detail::LatexNotation>(e.graph()).text(e.root());
}

namespace dsl {
inline std::ostream& operator<<(std::ostream& out, const Expression& e) {
  return out << to_string(e);
}
} // namespace dsl

} // namespace farfield

FARFIELD_END_SETUP
