#pragma once
/// Which nodes a difference formula uses along one axis.

#include <farfield/dsl/symbols.hpp>

#include <initializer_list>

namespace farfield {

/// Positions along an axis, in cells from the point of evaluation.
class Nodes {
public:
  static constexpr int capacity = 40;

  constexpr Nodes() = default;
  constexpr Nodes(std::initializer_list<Rational> positions) {
    for (const Rational& position : positions) push_back(position);
  }

  /// `count` nodes a cell apart.
  static constexpr Nodes from(const Rational& first, int count) {
    Nodes nodes;
    for (int i = 0; i < count; ++i) nodes.push_back(first + i);
    return nodes;
  }

  constexpr void push_back(const Rational& position) {
    const Rational halves = 2 * position;
    if (!halves.is_integer() || abs(position) > 1000)
      detail::refuse("a node lies at a whole or half cell within 1000, not at ", position);
    for (int i = 0; i < size_; ++i)
      if (halves_[i] == halves) detail::refuse("a node is given twice: ", position);
    if (size_ == capacity) detail::refuse("a formula has at most 40 nodes");
    halves_[size_++] = static_cast<int>(halves.numerator());
  }

  [[nodiscard]] constexpr int size() const { return size_; }
  [[nodiscard]] constexpr Rational operator[](int i) const { return {halves_[i], 2}; }

private:
  int halves_[capacity]{};
  int size_ = 0;
};

/// How derivatives along one axis become differences.
struct Scheme {
  enum class Layout { central, forward, backward, staggered, given };

  Name axis{};
  Name step{};
  Layout layout = Layout::central;
  int order = 2;
  Nodes given{};

  /// The fewest nodes that give the scheme's order for the m-th derivative.
  [[nodiscard]] constexpr Nodes nodes(int m) const {
    const int one_sided = m + order;
    if (layout == Layout::given) return given;
    if (layout == Layout::forward) return Nodes::from(0, one_sided);
    if (layout == Layout::backward) return Nodes::from(1 - one_sided, one_sided);
    // Symmetry gains an order, so the count has the parity that suits m. Staggered odd
    // derivatives, and all even ones, then need one node fewer.
    const int count = layout == Layout::central && m % 2 == 1 ? one_sided : one_sided - 1;
    return Nodes::from({1 - count, 2}, count);
  }
};

namespace detail {
constexpr Scheme scheme(const Expression& axis, const Expression& step, Scheme::Layout layout,
                        int order, const Nodes& given = {}) {
  const bool symmetric = layout == Scheme::Layout::central || layout == Scheme::Layout::staggered;
  if (order < 1) refuse("the order of a scheme is at least 1, not ", order);
  if (symmetric && order % 2 != 0) refuse("a symmetric scheme has an even order, not ", order);
  return {symbol_in(axis, Kind::derivative).name, symbol_in(step, Kind::parameter).name, layout,
          order, given};
}
} // namespace detail

constexpr Scheme central(const Expression& axis, const Expression& step, int order = 2) {
  return detail::scheme(axis, step, Scheme::Layout::central, order);
}

/// One-sided, from the point of evaluation onward.
constexpr Scheme forward(const Expression& axis, const Expression& step, int order = 1) {
  return detail::scheme(axis, step, Scheme::Layout::forward, order);
}

/// One-sided, up to the point of evaluation. Along N it looks into the domain.
constexpr Scheme backward(const Expression& axis, const Expression& step, int order = 1) {
  return detail::scheme(axis, step, Scheme::Layout::backward, order);
}

/// Odd derivatives from values at half cells.
constexpr Scheme staggered(const Expression& axis, const Expression& step, int order = 2) {
  return detail::scheme(axis, step, Scheme::Layout::staggered, order);
}

/// Every derivative from the same nodes, to the highest order that they allow.
constexpr Scheme on_nodes(const Expression& axis, const Expression& step, const Nodes& nodes) {
  return detail::scheme(axis, step, Scheme::Layout::given, 1, nodes);
}

} // namespace farfield
