#pragma once
/// From a differential operator to a stencil, with its factors kept.

#include <farfield/dsl/detail/factors.hpp>
#include <farfield/dsl/weights.hpp>

#include <array>
#include <span>
#include <utility>

FARFIELD_BEGIN_SETUP

namespace farfield {

namespace detail {

class Discretiser {
public:
  constexpr Discretiser(const Graph& from, std::span<const Scheme> schemes)
      : from_(from), schemes_(schemes), known_(from.size, -1) {
    for (std::size_t s = 0; s < schemes.size(); ++s)
      for (std::size_t earlier = 0; earlier < s; ++earlier)
        if (schemes[s].axis == schemes[earlier].axis)
          refuse("two schemes are given for the axis ", schemes[s].axis);
  }

  constexpr Expression operator()(int root) {
    const int result = convert(root);
    return {to_, result};
  }

private:
  constexpr int convert(int id) {
    if (known_[id] >= 0) return known_[id];
    const Node& node = from_.nodes[id];
    int result = 0;
    if (node.op == Op::apply || scheme_of(id) >= 0 ||
        (node.acts && (node.op == Op::compose || node.op == Op::power))) {
      result = product(id);
    } else if (node.op == Op::shift) {
      Symbol shift = from_.symbol_of(id);
      for (const Scheme& scheme : schemes_)
        if (scheme.axis == shift.name) unify_steps(shift, shift_of(scheme));
      result = to_.shift(shift, node.b);
    } else if (node.op < Op::shift) {
      result = to_.copy_leaf(from_, id);
    } else {
      const int a = convert(node.a);
      result = to_.make(node.op, a, node.op >= Op::min ? convert(node.b) : node.b);
    }
    known_[id] = result;
    return result;
  }

  /// Derivatives with only frozen factors between them form a run, and become one difference.
  constexpr int product(int id) {
    Buffer<int> factors;
    const int operand = list_applied(id, factors);
    int result = to_.constant(1);
    unsigned fluxes = 0; // the schemes whose flux lies between the last run and the next
    for (int first = 0; first < factors.size();) {
      const int coefficients = end_of_run(factors, first);
      int next = coefficients;
      while (next < factors.size() && !commutes(factors[next]) && !from_.nodes[factors[next]].acts)
        ++next;
      const int next_end = end_of_run(factors, next);

      for (int f = first; f < coefficients; ++f)
        if (factors[f] == minus_one)
          result = to_.make(Op::negate, result);
        else if (scheme_of(factors[f]) < 0)
          result = times(result, convert(factors[f]));
      const unsigned closing = std::exchange(fluxes, 0);
      for (int s = 0; s < static_cast<int>(schemes_.size()); ++s) {
        const int m = count(factors, first, coefficients, s);
        if (m == 0) continue;
        Scheme scheme = schemes_[s];
        const bool closes = (closing >> s & 1U) != 0;
        const bool opens = !closes && scheme.layout == Scheme::Layout::central && m % 2 == 1 &&
                           count(factors, next, next_end, s) % 2 == 1;
        if (opens) fluxes |= 1U << s;
        if (opens || closes) scheme.layout = Scheme::Layout::staggered;
        result = times(result, difference(scheme, m));
      }
      for (int f = coefficients; f < next; ++f)
        result = times(result, at_half_cells(convert(factors[f]), fluxes));
      if (next < factors.size() && next_end == next)
        result = times(result, convert(factors[next++]));
      first = next;
    }
    return operand < 0 ? result : to_.make(Op::apply, result, convert(operand));
  }

  /// Reads D(k * D(u)) as (D * k * D)(u). Returns the function acted on, or -1 for an operator.
  constexpr int list_applied(int id, Buffer<int>& factors) const {
    if (from_.nodes[id].acts) {
      list_factors(from_, id, factors);
      return -1;
    }
    for (;; id = from_.nodes[id].b) {
      const Node& node = from_.nodes[id];
      const bool scaled = node.op == Op::compose && from_.nodes[node.b].op == Op::apply;
      if (node.op != Op::apply && !scaled) return id;
      list_factors(from_, node.a, factors);
    }
  }

  [[nodiscard]] constexpr bool commutes(int id) const {
    return id == minus_one || !from_.nodes[id].varies;
  }

  [[nodiscard]] constexpr int end_of_run(const Buffer<int>& factors, int first) const {
    while (first < factors.size() && commutes(factors[first])) ++first;
    return first;
  }

  [[nodiscard]] constexpr int count(const Buffer<int>& factors, int first, int end, int s) const {
    int m = 0;
    for (; first < end; ++first) m += scheme_of(factors[first]) == s ? 1 : 0;
    return m;
  }

  /// The number of the scheme for a node that is a derivative, or -1.
  [[nodiscard]] constexpr int scheme_of(int id) const {
    if (id == minus_one || !from_.is(id, Kind::derivative)) return -1;
    for (std::size_t s = 0; s < schemes_.size(); ++s)
      if (schemes_[s].axis == from_.symbol_of(id).name) return static_cast<int>(s);
    return -1;
  }

  static constexpr Symbol shift_of(const Scheme& scheme) {
    return {Kind::shift, scheme.axis, scheme.step};
  }

  constexpr int times(int a, int b) { return to_.make(Op::compose, a, b); }

  constexpr int difference(const Scheme& scheme, int m) {
    const int sum = weighted_shifts(to_, shift_of(scheme), scheme.nodes(m), m);
    return times(sum, to_.make(Op::power, to_.symbol({Kind::parameter, scheme.step, Name{}}), -m));
  }

  /// Fields are known at the nodes, so a flux averages them; coordinates are exact anywhere.
  constexpr int at_half_cells(int coefficient, unsigned fluxes) {
    if (fluxes == 0) return coefficient;
    int mean = to_.constant(1);
    for (std::size_t s = 0; s < schemes_.size(); ++s)
      if ((fluxes >> s & 1U) != 0)
        mean = times(mean, weighted_shifts(to_, shift_of(schemes_[s]),
                                           midpoint_nodes(schemes_[s].order), 0));
    return to_.import(to_, coefficient, [&](int leaf) {
      return to_.is(leaf, Kind::field) ? to_.make(Op::apply, mean, leaf) : leaf;
    });
  }

  const Graph& from_;
  std::span<const Scheme> schemes_;
  Buffer<int> known_;
  Graph to_{};
};

} // namespace detail

/// Replaces the derivatives along each scheme's axis by differences; other derivatives stay.
///
/// A power of a derivative gets its own compact formula. A product of sums stays the product of
/// its discretised factors. Under a central scheme `D * k * D` keeps its flux form: both
/// differences are staggered, and the fields in k are averaged to the half cells.
template <std::same_as<Scheme>... Schemes>
  requires(sizeof...(Schemes) > 0)
constexpr Expression discretise(const Expression& e, const Schemes&... schemes) {
  const std::array list{schemes...};
  return detail::Discretiser(e.graph(), list)(e.root());
}

} // namespace farfield

FARFIELD_END_SETUP
