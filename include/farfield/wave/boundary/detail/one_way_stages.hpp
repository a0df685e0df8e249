#pragma once
/// From a one-way operator to the kernels that impose it.

#include <farfield/dsl/characteristics.hpp>
#include <farfield/wave/boundary/detail/differences.hpp>
#include <farfield/wave/boundary/one_way_options.hpp>

namespace farfield::wave::detail {

using farfield::detail::refuse;

/// Calls `visit(factor, degree)` for each factor of a condition, scaled so that its highest
/// derivative in time has the coefficient 1. The degree is 1 or 2.
template <class Visit>
constexpr void for_each_factor(const Expression& condition, Visit visit) {
  using namespace symbols;
  using farfield::detail::Op;
  const auto& graph = condition.graph();
  if (!condition.is_frozen())
    refuse("a one-way condition has parameters, but no fields or coordinates");

  // A term H W vanishes on every solution, and would only cost the product its factors.
  if (const auto node = condition.node(); node.op == Op::add || node.op == Op::subtract)
    for (const bool first : {false, true})
      if (reduce(Expression(graph, first ? node.a : node.b), wave_operator, N) == 0)
        return for_each_factor(Expression(graph, first ? node.b : node.a), visit);

  farfield::detail::Buffer<int> ids;
  farfield::detail::list_factors(graph, condition.root(), ids);
  for (const int id : ids) {
    if (id == farfield::detail::minus_one || !graph.nodes[id].acts) continue;
    Expression factor(graph, id);
    const int order = degree(factor, T);
    const Expression& scale = parameter<"(scale)">;
    if (order == 0 || substitute(factor, T, scale * T, N, scale * N, Gamma, scale * Gamma, Sigma,
                                 scale * Sigma) != power(scale, order) * factor)
      refuse("every term of a one-way factor has the same order, and one is a power of T");
    factor = factor / coefficient(factor, T, order);
    const Expression root = order == 1 ? factor : T + coefficient(factor, T, order - 1) / order;
    if (order == 1 || power(root, order) == factor) {
      for (int k = 0; k < order; ++k) visit(root, 1);
    } else if (order == 2) {
      factor = reduce(factor, wave_operator, N);
      visit(factor / coefficient(factor, T, 2), 2);
    } else {
      refuse("write a one-way condition as a product of factors of order 1 or 2, not ", order);
    }
  }
}

/// True if the condition holds `stem` or one of its numbered forms from `first` on.
constexpr bool mentions_any(const Expression& condition, const Name& stem, int first = 0) {
  for (int j = first; j <= most_factors; ++j)
    if (mentions(condition, numbered(stem, j))) return true;
  return false;
}

/// The number of the last direction that the condition names, or 0.
constexpr int turned_directions(const Expression& condition) {
  int count = 0;
  for (const Name stem : {"kn", "kt", "ks"})
    while (mentions_any(condition, stem, count + 1)) ++count;
  return count;
}

/// What a side has to know of its condition, besides the kernel.
struct OneWayForm {
  int order = 0;
  int turned = 0;           ///< the number of the last direction that it names
  bool tangential = false;  ///< it names a direction's component along the side
  bool curved = false;      ///< it has a factor of second order
  bool needs_units = false; ///< it holds a speed that is no multiple of c, as T + 1500 N does
};

constexpr OneWayForm form_of(const Expression& condition) {
  using namespace symbols;
  OneWayForm form{.turned = turned_directions(condition),
                  .tangential = mentions_any(condition, "kt") || mentions_any(condition, "ks")};
  for_each_factor(condition, [&](const Expression& factor, int degree) {
    form.order += degree;
    form.curved = form.curved || degree == 2;
    const Expression &c = parameter<"c">, &scale = parameter<"(scale)">;
    form.needs_units = form.needs_units || substitute(factor, T, scale * T, c, scale * c) !=
                                               power(scale, degree) * factor;
  });
  if (form.order < 1 || form.order > most_factors)
    refuse("a one-way condition has order 1 to 4, not ", form.order);
  return form;
}

template <const Expression& condition>
inline constexpr OneWayForm one_way_form = form_of(condition);

constexpr int order_of(const Expression& condition) { return form_of(condition).order; }

/// Δt / h, which turns a speed into cells per step.
inline constexpr Name unit_speed = "(unit speed)";

/// The stages work in cells and steps, where c is a Courant number. Any other speed is converted.
template <const Expression& condition>
inline constexpr Expression with_converted_speeds = [] {
  const Expression unit = make_parameter(unit_speed);
  return substitute(condition, symbols::T, symbols::T / unit, parameter<"c">,
                    parameter<"c"> / unit);
}();

template <const Expression& condition>
constexpr const Expression& in_grid_units() {
  if constexpr (one_way_form<condition>.needs_units)
    return with_converted_speeds<condition>;
  else
    return condition;
}

/// The parameters of a condition to which the side gives no meaning.
struct OwnParameters {
  Name names[std::extent_v<decltype(OneWayOptions::parameters)>]{};
  int count = 0;

  constexpr explicit OwnParameters(const Expression& condition) {
    for (int s = 0; s < condition.graph().symbol_count; ++s) {
      const auto& symbol = condition.graph().symbols[s];
      bool own = symbol.kind == farfield::detail::Kind::parameter && symbol.name != "c";
      for (int j = 0; j <= most_factors; ++j) {
        for (const Name stem : {"kn", "kt", "ks"}) own = own && symbol.name != numbered(stem, j);
        if (symbol.name == unit_step.graph().name_of(0) ||
            (j > 0 && symbol.name == numbered("damping", j)))
          refuse("a one-way condition cannot have a parameter called ", symbol.name);
      }
      if (own && count == static_cast<int>(std::size(names)))
        refuse("a one-way condition has over 8 parameters of its own; the next is ", symbol.name);
      if (own) names[count++] = symbol.name;
    }
  }
};

/// A factor on a grid of the given rank. One that is written for two dimensions is extended to
/// three by rotation about the normal: kt Γ gains ks Σ, and Γ² gains Σ².
constexpr Expression in_rank(const Expression& factor, std::size_t rank) {
  using symbols::Gamma;
  if (rank == 2) return substitute(factor, Sigma, 0);
  if (mentions(factor, "sigma")) return factor;
  const Expression odd = coefficient(factor, Gamma, 1), even = coefficient(factor, Gamma, 2);
  Expression swapped = odd, without = factor - odd * Gamma, rebuilt = 0;
  for (int j = 0; j <= most_factors; ++j) {
    if (!mentions(factor, numbered("kt", j))) continue;
    const Expression kt = make_parameter(numbered("kt", j));
    swapped = substitute(swapped, kt, make_parameter(numbered("ks", j)));
    without = substitute(without, kt, 0);
    rebuilt += coefficient(odd, kt) * kt;
  }
  if (without + rebuilt * Gamma != factor)
    refuse("this condition has no form in three dimensions: write it with Sigma and ks");
  return factor + swapped * Sigma + even * Sigma * Sigma;
}

/// The velocity of the characteristic that a factor follows, along one axis.
constexpr Expression velocity_of(const Expression& factor, int degree, const Expression& axis) {
  return weight(factor, power(symbols::T, degree - 1) * axis);
}

inline constexpr Nodes inward_nodes{-2, -1, 0};
inline constexpr Nodes lateral_nodes{-1, 0, 1};

/// Calls `apply` with the schemes of a side: three nodes along each axis.
template <class Apply>
constexpr Expression with_schemes(std::size_t rank, Apply apply) {
  const Scheme n = on_nodes(symbols::N, unit_step, inward_nodes);
  const Scheme t = on_nodes(symbols::Gamma, unit_step, lateral_nodes);
  const Scheme s = on_nodes(Sigma, unit_step, lateral_nodes);
  return substitute(rank == 2 ? apply(n, t) : apply(n, t, s), unit_step, 1);
}

constexpr Expression transported(const Expression& product, std::size_t rank) {
  return with_schemes(rank, [&](const auto&... schemes) {
    return along_characteristics(product, unit_step, schemes...);
  });
}

/// A factor T (T + A) + C of second order, where C has no T. Both parts of the product follow
/// their characteristics. It is then centred one step back and half way along A, so C is too.
constexpr Expression second_order_stencil(const Expression& factor, const Expression& first_damping,
                                          const Expression& second_damping, std::size_t rank) {
  using namespace symbols;
  const Expression rest = coefficient(factor, T, 0);
  Expression curvature = 0;
  for (int n = 0; n <= 1; ++n)
    for (int t = 0; n + t <= 2; ++t) {
      const std::array counts{n, t, 2 - n - t};
      Expression term = weight(rest, power(N, n) * power(Gamma, t) * power(Sigma, counts[2]));
      for (std::size_t a = 0; a < rank && term != 0; ++a) {
        const Expression& axis = a == 0 ? N : a == 1 ? Gamma : Sigma;
        const Nodes& nodes = a == 0 ? inward_nodes : lateral_nodes;
        const Expression centre = -velocity_of(factor, 2, axis) / 2;
        const auto derivative = [&](int m) {
          return on_unit_grid(power(axis, m), on_nodes(axis, unit_step, nodes));
        };
        term *= counts[a] == 0   ? interpolate(axis, centre, nodes)
                : counts[a] == 1 ? derivative(1) + centre * derivative(2)
                                 : derivative(2);
      }
      curvature += term;
    }
  return transported((T + second_damping) * (T + coefficient(factor, T) + first_damping), rank) +
         (1 + second_damping) * shift(T, -1) * curvature;
}

/// The stencil of a condition. Factor j has the damping `damping<j>` per step.
constexpr Expression one_way_stencil(const Expression& condition, std::size_t rank) {
  Expression first_order = 1, second_order = 1;
  int count = 0;
  const auto damping = [&] { return make_parameter(numbered("damping", ++count)); };
  for_each_factor(condition, [&](const Expression& factor, int degree) {
    const Expression first = damping();
    if (degree == 1)
      first_order *= in_rank(factor, rank) + first;
    else
      second_order *= second_order_stencil(in_rank(factor, rank), first, damping(), rank);
  });
  return first_order.is_function() ? second_order : transported(first_order, rank) * second_order;
}

/// The field on which a condition acts, under a name that none of its parameters will have.
inline constexpr Name strip_field = "(strip)";

/// Solves the condition for the newest level of that field.
template <const Expression& condition, std::size_t Rank>
inline constexpr Update impose_stage =
    advance(one_way_stencil(condition, Rank), field<strip_field>);

/// The depths in cells of the shallowest and the deepest foot of the characteristics.
constexpr std::array<Expression, 2> depths_of_feet(const Expression& condition) {
  std::array<Expression, 2> depths{2, 0};
  for_each_factor(condition, [&](const Expression& factor, int degree) {
    const Expression velocity = velocity_of(factor, degree, symbols::N);
    depths = {min(depths[0], velocity), max(depths[1], velocity)};
  });
  return depths;
}

template <const Expression& condition>
inline constexpr std::array<Expression, 2> foot_depths = depths_of_feet(condition);

template <const Expression& condition, bool deepest>
inline constexpr Expression foot_depth = foot_depths<condition>[deepest ? 1 : 0];

/// What leaky sum `m` of `count` over time retains from the step before. The last is the strip's
/// own field, whose level before is `older`; the others are `sum1` and so on.
constexpr Expression retained(int m, int count) {
  return parameter<"retention"> * (m == count ? field<"older"> : make_field(numbered("sum", m)));
}

/// Passes `v` through the sums.
constexpr Update sum_update(int count) {
  Update stage{};
  Expression input = field<"v">;
  for (int m = 1; m <= count; ++m) {
    const Expression sum = m == count ? field<"v"> : make_field(numbered("sum", m));
    const Update next = assign(sum, retained(m, count) + input);
    stage = m == 1 ? next : fuse(stage, next);
    input = sum;
  }
  return stage;
}

/// The reverse, on the imposed rows: finds the input `u` that gives their `v`, and sums it.
constexpr Update release_update(int count) {
  Expression total = 0;
  for (int m = 1; m <= count; ++m) total += retained(m, count);
  Update stage = assign(field<"u">, field<"v"> - total);
  Expression input = field<"u">;
  for (int m = 1; m < count; ++m) {
    const Expression sum = make_field(numbered("sum", m));
    stage = fuse(stage, assign(sum, retained(m, count) + input));
    input = sum;
  }
  return stage;
}

template <int Count>
inline constexpr Update sum_stage = sum_update(Count);
template <int Count>
inline constexpr Update release_stage = release_update(Count);

} // namespace farfield::wave::detail
