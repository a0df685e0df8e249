#pragma once
/// The one value type of the language, and its arithmetic.

#include <farfield/dsl/detail/graph.hpp>
#include <farfield/dsl/detail/stack.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield {

/// Expression lives here with `+`, `sqrt`, `min` and the like, which are found through their
/// arguments and so never hide the functions of the same names on numbers.
namespace dsl {

/// A linear differential or difference operator, kept as it was written.
///
/// A function is the operator that multiplies by it. `*` composes, and `op(f)` applies.
class Expression {
public:
  constexpr Expression() : Expression(Rational()) {}
  constexpr Expression(const Rational& number) { graph_.constant(number); }
  constexpr Expression(std::integral auto number) : Expression(Rational(number)) {}

  // The remedy stands on the line that a compiler quotes.
  Expression(std::floating_point auto) = delete; // exact numbers: Rational(5, 2), or a parameter

  /// One node of a graph with all that it needs.
  constexpr Expression(const detail::Graph& graph, int root) { graph_.import(graph, root); }

  constexpr explicit Expression(const detail::Symbol& symbol) { graph_.symbol(symbol); }

  /// The function that this operator makes of the function `f`.
  [[nodiscard]] constexpr Expression operator()(const Expression& f) const {
    return joined(detail::Op::apply, f);
  }

  /// True if it is written without a free derivative or shift, and so only multiplies.
  [[nodiscard]] constexpr bool is_function() const { return !node().acts; }

  /// True if it is written without a coordinate or field, and so commutes with its like.
  [[nodiscard]] constexpr bool is_frozen() const { return !node().varies; }

  constexpr Expression& operator+=(const Expression& b) { return join(detail::Op::add, b); }
  constexpr Expression& operator-=(const Expression& b) { return join(detail::Op::subtract, b); }
  constexpr Expression& operator*=(const Expression& b) { return join(detail::Op::compose, b); }

  // For the library's own algorithms.
  [[nodiscard]] constexpr const detail::Graph& graph() const { return graph_; }
  [[nodiscard]] constexpr int root() const { return graph_.size - 1; }
  [[nodiscard]] constexpr const detail::Node& node() const { return graph_.nodes[root()]; }

  [[nodiscard]] constexpr Expression joined(detail::Op op, const Expression& right) const {
    Expression result = *this;
    result.join(op, right);
    return result;
  }

  [[nodiscard]] constexpr Expression wrapped(detail::Op op, int argument = 0) const {
    Expression result = *this;
    result.settle(result.graph_.make(op, root(), argument), op, root());
    return result;
  }

private:
  constexpr Expression& join(detail::Op op, const Expression& right) {
    const int left = root();
    settle(graph_.make(op, left, graph_.import(right.graph_, right.root())), op, left);
    return *this;
  }

  /// Drops the nodes that folding has left unused.
  constexpr void settle(int made, detail::Op op, int left) {
    if (made != root() || node().op != op || node().a != left) *this = Expression(graph_, made);
  }

  detail::Graph graph_{};
};

constexpr Expression operator+(const Expression& a, const Expression& b) {
  return a.joined(detail::Op::add, b);
}
constexpr Expression operator-(const Expression& a, const Expression& b) {
  return a.joined(detail::Op::subtract, b);
}
constexpr Expression operator-(const Expression& a) { return a.wrapped(detail::Op::negate); }

/// Composition: b acts first.
constexpr Expression operator*(const Expression& a, const Expression& b) {
  return a.joined(detail::Op::compose, b);
}

/// A negative exponent needs a function or a single shift.
constexpr Expression power(const Expression& base, int exponent) {
  return base.wrapped(detail::Op::power, exponent);
}

template <int Exponent>
constexpr Expression pow(const Expression& base) {
  return power(base, Exponent);
}

constexpr Expression operator/(const Expression& a, const Expression& b) {
  if (!a.is_function() && !b.is_frozen())
    detail::refuse("D / r is ambiguous: write (1 / r) * D or D * (1 / r)");
  return a * power(b, -1);
}

} // namespace dsl

using dsl::Expression;
using dsl::pow;

} // namespace farfield

FARFIELD_END_SETUP
