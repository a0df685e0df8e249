#pragma once
/// Products of one-way factors, each discretised along its own characteristic.

#include <farfield/dsl/algebra.hpp>
#include <farfield/dsl/detail/factors.hpp>
#include <farfield/dsl/weights.hpp>

#include <array>

FARFIELD_BEGIN_SETUP

namespace farfield {

namespace detail {

/// A first-order factor, read as rate (T + velocity . D) + damping.
template <std::size_t Axes>
struct OneWayFactor {
  Expression rate, damping;
  std::array<Expression, Axes> velocity;

  constexpr OneWayFactor(const Expression& factor, const std::array<Scheme, Axes>& schemes) {
    NormalForm algebra;
    Polynomial rest = algebra(factor);
    const auto take = [&](const Name& axis) {
      const int action =
          algebra.monomials.single(algebra.atom_for({Kind::derivative, axis, Name{}}));
      const Polynomial part = algebra.weight(rest, action);
      rest = algebra.select(rest, [&](const Term& t) { return t.action != action; });
      return part;
    };
    const Polynomial in_time = take(time_axis);
    if (in_time.count == 0 || !factor.is_frozen())
      refuse("a one-way factor holds T, and its coefficients are frozen");
    rate = spell(algebra, in_time);
    for (std::size_t a = 0; a < Axes; ++a)
      velocity[a] =
          spell(algebra, algebra.product(take(schemes[a].axis), algebra.inverse(in_time)));
    if (algebra.acts(rest))
      refuse("a one-way factor is of first order, with a scheme for each of its axes");
    damping = spell(algebra, rest);
  }
};

/// The k-th power of the step back along a characteristic. It is a product of one interpolation
/// per axis, and so is each power, which keeps the kernel short.
template <std::size_t Axes>
constexpr Expression steps_back(int k, const std::array<Expression, Axes>& interpolations,
                                const Name& dt) {
  Graph graph{};
  int result = graph.shift({Kind::shift, time_axis, dt}, -2 * std::int64_t{k});
  for (const Expression& along : interpolations)
    result = graph.make(Op::compose, result,
                        graph.make(Op::power, graph.import(along.graph(), along.root()), k));
  return {graph, result};
}

} // namespace detail

/// Discretises a product of frozen factors `a T + b N + c Γ + e`.
///
/// Each becomes (a (1 - S) + e dt) / dt, where S reads the previous time level at the foot of the
/// characteristic, interpolated from the nodes that each scheme has for a first derivative. The
/// newest level is that of the point itself, so the result is explicit. Neighbouring factors with
/// one direction share their S and are multiplied into a polynomial in it.
template <std::same_as<Scheme>... Schemes>
  requires(sizeof...(Schemes) > 0)
constexpr Expression along_characteristics(const Expression& product, const Expression& dt,
                                           const Schemes&... spatial) {
  constexpr std::size_t axes = sizeof...(Schemes);
  constexpr int most = 12;
  const std::array schemes{spatial...};
  const Name step = detail::symbol_in(dt, detail::Kind::parameter).name;
  detail::Buffer<int> factors;
  detail::list_factors(product.graph(), product.root(), factors);

  Expression result = 1;
  std::array<Expression, axes> velocity;
  std::array<Expression, most + 1> polynomial{1}; // in S, over the factors with this velocity
  int order = 0;
  const auto flush = [&] {
    if (order == 0) return;
    std::array<Expression, axes> interpolations;
    for (std::size_t a = 0; a < axes; ++a)
      interpolations[a] = detail::lagrange({detail::Kind::shift, schemes[a].axis, schemes[a].step},
                                           -velocity[a] * dt / make_parameter(schemes[a].step),
                                           schemes[a].nodes(1));
    Expression sum = polynomial[0];
    for (int k = 1; k <= order; ++k)
      sum += std::exchange(polynomial[k], 0) * detail::steps_back(k, interpolations, step);
    result *= sum / power(dt, order);
    polynomial[0] = 1;
    order = 0;
  };

  for (const int id : factors) {
    const Expression factor = id == detail::minus_one ? -1 : Expression(product.graph(), id);
    if (factor.is_function() && factor.is_frozen()) {
      result *= factor;
      continue;
    }
    const detail::OneWayFactor<axes> next(factor, schemes);
    if (order == most || next.velocity != velocity) flush();
    velocity = next.velocity;
    const Expression now = next.rate + next.damping * dt;
    for (int k = ++order; k > 0; --k)
      polynomial[k] = polynomial[k] * now - polynomial[k - 1] * next.rate;
    polynomial[0] *= now;
  }
  flush();
  return result;
}

} // namespace farfield

FARFIELD_END_SETUP
