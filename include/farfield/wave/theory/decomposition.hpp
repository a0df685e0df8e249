#pragma once
/// Any boundary operator in powers of one adaptive factor, which shows its exact order.

#include <farfield/dsl/algebra.hpp>
#include <farfield/dsl/substitute.hpp>
#include <farfield/wave/theory/family.hpp>

#include <limits>

namespace farfield::wave {

/// The unit vector about which a condition is expanded: by default any, or exact numbers such as
/// {Rational(4, 5), Rational(3, 5)}.
struct Direction {
  Expression kn = parameter<"kn">, kt = parameter<"kt">;
};

inline constexpr Direction normal_incidence{1, 0};

/// Stands for the factor L = T + c (kn N + kt Γ) in a decomposition.
inline constexpr Expression factor_symbol = derivative<"L">;

/// Zou's (3.21): operator = quotient W + remainder. The remainder is a polynomial in T, Γ and
/// `factor_symbol`, of degree at most one in Γ.
struct Decomposition {
  Expression quotient, remainder;
};

/// The order of a multiple of W, which holds for every wave and so absorbs none.
inline constexpr int infinite_order = std::numeric_limits<int>::max();

/// Expands, and simplifies by kn² + kt² = 1.
constexpr Expression on_unit_circle(const Expression& e) {
  // `reduce` divides by derivatives, so kt is one for a moment.
  const Expression &kn = parameter<"kn">, &kt = parameter<"kt">, &stand_in = derivative<"kt">;
  return substitute(
      reduce(substitute(e, kt, stand_in), stand_in * stand_in + kn * kn - 1, stand_in), stand_in,
      kt);
}

/// The condition with `kn`, `kt` and all their numbered forms pointing along k.
constexpr Expression aimed(Expression condition, const Direction& k) {
  const farfield::detail::Graph graph = condition.graph();
  for (int s = 0; s < graph.symbol_count; ++s) {
    const std::string_view name = graph.symbols[s].name.view();
    if (name.size() > 3 || (name.size() == 3 && (name[2] < '1' || name[2] > '9'))) continue;
    if (name.starts_with("kn") || name.starts_with("kt"))
      condition = substitute(condition, make_parameter(name), name[1] == 'n' ? k.kn : k.kt);
  }
  return condition;
}

namespace detail {

constexpr Expression remainder_about(const Expression& condition, const Direction& k) {
  using namespace symbols;
  using farfield::detail::refuse;
  if (!condition.is_frozen()) refuse("a decomposition needs frozen coefficients");
  for (int s = 0; s < condition.graph().symbol_count; ++s)
    if (const auto& symbol = condition.graph().symbols[s];
        symbol.kind == farfield::detail::Kind::shift ||
        (symbol.kind == farfield::detail::Kind::derivative && symbol.name != "t" &&
         symbol.name != "n" && symbol.name != "tau"))
      refuse("a decomposition needs an operator in T, N and Γ, without shifts; it has ",
             symbol.name);
  if (k.kn == 0 || on_unit_circle(k.kn * k.kn + k.kt * k.kt) != 1)
    refuse("a direction is a unit vector that leaves the domain");
  const Expression &L = factor_symbol, &c = parameter<"c">;
  const Expression without_n =
      substitute(aimed(condition, k), N, (L - T - c * k.kt * Gamma) / (c * k.kn));
  // This is -kn² W in the same symbols: Zou's (3.27).
  const Expression wave = pow<2>(c * Gamma + k.kt * T) - 2 * (T + c * k.kt * Gamma) * L + L * L;
  return on_unit_circle(reduce(without_n, wave, Gamma));
}

} // namespace detail

/// Decomposes an operator in T, N and Γ, with all its directions aimed along k.
constexpr Decomposition decompose(const Expression& condition, const Direction& k = {}) {
  using symbols::T;
  Decomposition parts{0, detail::remainder_about(condition, k)};
  Expression multiple =
      on_unit_circle(aimed(condition, k) -
                     substitute(parts.remainder, factor_symbol, aimed(adaptive_factor(0), k)));
  for (int n = degree(multiple, T); n >= 2; --n) {
    const Expression term = coefficient(multiple, T, n) * power(T, n - 2);
    parts.quotient += term;
    multiple = expand(multiple - term * wave_operator);
  }
  return parts;
}

/// The power of Δs in the residual of a condition on plane waves that miss k by Δs.
///
/// L leaves Δs², and what multiplies its lowest power in the remainder leaves 1 or Δs. Different
/// powers of L therefore never cancel, which is the proof of Zou's optimality theorem.
constexpr int exact_order(const Expression& condition, const Direction& k = {}) {
  using namespace symbols;
  const Expression remainder = detail::remainder_about(condition, k);
  for (int m = 0, highest = degree(remainder, factor_symbol); m <= highest; ++m) {
    const Expression part = coefficient(remainder, factor_symbol, m);
    if (part == 0) continue;
    const bool vanishes_along_k =
        on_unit_circle(substitute(part, Gamma, -k.kt / parameter<"c"> * T)) == 0;
    return 2 * m + (vanishes_along_k ? 1 : 0);
  }
  return infinite_order;
}

} // namespace farfield::wave
