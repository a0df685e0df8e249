#pragma once
/// The difference formulas of the Poisson solvers, derived in the language.

#include <farfield/dsl.hpp>
#include <farfield/kernel/evaluate.hpp>

#include <array>
#include <vector>

namespace farfield::poisson::detail {

namespace formula {

inline constexpr Expression x = coordinate<"x">, D = derivative<"x">, h = parameter<"h">;

/// P at the nodes i - 1, i and i + 1.
template <int k>
inline constexpr Expression drift = make_parameter(k < 0   ? "P-"
                                                   : k > 0 ? "P+"
                                                           : "P");

inline constexpr Expression three_point = discretise(D * D + drift<0> * D, central(D, h, 2));

/// What U'' + PU' makes of a polynomial at node k, with x counted in steps.
template <int k>
constexpr Expression at_node(const Expression& polynomial) {
  return expand(substitute(expand((D * D + h * drift<k> * D)(polynomial)), x, k));
}

/// The relation Σ aₖUₖ/h² = Σ bₖ(U'' + PU')ₖ is to be exact up to degree 4. On the cubic and the
/// quartic that vanish at all three nodes its left side is zero, so b is perpendicular to both
/// their images: it is their cross product.
template <int k>
inline constexpr Expression compact_source = [] {
  constexpr int next = (k + 2) % 3 - 1, after = (k + 3) % 3 - 1;
  const Expression cubic = x * (x * x - 1), quartic = x * cubic;
  return at_node<next>(cubic) * at_node<after>(quartic) -
         at_node<after>(cubic) * at_node<next>(quartic);
}();

/// Then aₖ is the right side for the parabola that is 1 at node k and 0 at the other two.
template <int k>
inline constexpr Expression compact_weight = [] {
  const Expression parabola = x * (x + k) / 2;
  return (compact_source<-1> * at_node<-1>(parabola) + compact_source<0> * at_node<0>(parabola) +
          compact_source<1> * at_node<1>(parabola)) /
         (h * h);
}();

template <int k>
inline constexpr Expression central_weight = weight(three_point, shift(D, k));

inline constexpr Expression slope = weight(discretise(D, central(D, h, 2)), shift(D, 1));

template <int order, int depth>
inline constexpr Expression one_sided =
    weight(discretise(D, backward(D, h, order)), shift(D, -depth));

} // namespace formula

/// lower·(U[i-1] - U[i]) + upper·(U[i+1] - U[i]) = Σ source[k]·(U'' + PU')[i-1+k]
template <class Real>
struct Relation {
  Real lower, upper;
  std::array<Real, 3> source;
};

template <class Real>
Relation<Real> central_relation(const Real& h, const Real& drift) {
  return {evaluate<formula::central_weight<-1>>(let<"h"> = h, let<"P"> = drift),
          evaluate<formula::central_weight<1>>(let<"h"> = h, let<"P"> = drift),
          {Real(0), Real(1), Real(0)}};
}

template <class Real>
Relation<Real> compact_relation(const Real& h, const Real& before, const Real& here,
                                const Real& after) {
  using namespace formula;
  const auto value = [&]<const Expression & e>() -> Real {
    return evaluate<e>(let<"h"> = h, let<"P-"> = before, let<"P"> = here, let<"P+"> = after);
  };
  return {
    value.template operator()<compact_weight<-1>>(),
    value.template operator()<compact_weight<1>>(),
    {value.template operator()<compact_source<-1>>(),
     value.template operator()<compact_source<0>>(), value.template operator()<compact_source<1>>()}
  };
}

/// The weight of the ghost in the central difference of the outward derivative.
template <class Real>
Real central_slope(const Real& h) {
  return evaluate<formula::slope>(let<"h"> = h);
}

/// The weights of the one-sided outward derivative, of order 2 or 4, from the node next to the
/// wall inwards. The wall's own makes their sum zero.
template <class Real>
std::vector<Real> outward_slope(const Real& h, int order) {
  using formula::one_sided;
  const auto step = let<"h"> = h;
  if (order == 2) return {evaluate<one_sided<2, 1>>(step), evaluate<one_sided<2, 2>>(step)};
  return {evaluate<one_sided<4, 1>>(step), evaluate<one_sided<4, 2>>(step),
          evaluate<one_sided<4, 3>>(step), evaluate<one_sided<4, 4>>(step)};
}

} // namespace farfield::poisson::detail
