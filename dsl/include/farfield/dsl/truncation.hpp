#pragma once
/// The exact leading error of a stencil.

#include <farfield/dsl/algebra.hpp>

#include <algorithm>
#include <limits>

namespace farfield {

struct Truncation {
  /// The order of a stencil that equals its operator.
  static constexpr int exact = std::numeric_limits<int>::max();

  int order;       ///< the lowest total power of the steps; 0 or less if it is inconsistent
  Expression term; ///< the terms with that power
};

namespace detail {

/// The total power of the grid spacings in each term.
class StepDegree {
public:
  constexpr StepDegree(NormalForm& algebra, const Graph& stencil, Polynomial p)
      : algebra_(algebra) {
    for (int s = 0; s < stencil.symbol_count; ++s)
      if (stencil.symbols[s].kind == Kind::shift) {
        const int step = algebra.atom_for({Kind::parameter, step_of(stencil.symbols[s]), Name{}});
        if (std::find(steps_.begin(), steps_.end(), step) == steps_.end()) steps_.push(step);
      }
    for (int i = 0; i < p.count; ++i) lowest = std::min(lowest, (*this)(algebra.term(p, i)));
  }

  constexpr int operator()(const Term& t) const {
    int total = 0;
    for (const int step : steps_) total += algebra_.power_in(t, step);
    return total;
  }

  [[nodiscard]] constexpr const Buffer<int>& steps() const { return steps_; }

  int lowest = 0; ///< of 0 and the terms of p

private:
  const NormalForm& algebra_;
  Buffer<int> steps_;
};

} // namespace detail

/// The leading term of `stencil - op` as all steps shrink together.
constexpr Truncation leading_error(const Expression& stencil, const Expression& op) {
  using detail::Polynomial;
  detail::NormalForm plain;
  const Polynomial weights = plain(stencil);
  if (plain.vanishes(plain.sum(weights, plain(op), -1))) return {Truncation::exact, 0};
  const int deepest = detail::StepDegree(plain, stencil.graph(), weights).lowest;

  // 20! is the last factorial that fits an exact number.
  for (int taylor = std::min(2 - deepest, 20); taylor <= 20; taylor += taylor == 19 ? 1 : 2) {
    detail::NormalForm algebra;
    const int marker = algebra.use_taylor_series(taylor);
    const Polynomial series = algebra(stencil);
    const Polynomial error =
        algebra.select(algebra.sum(series, algebra(op), -1), [&](detail::Term& t) {
          t.function = algebra.monomials.times(t.function, marker, -algebra.power_in(t, marker));
          return true;
        });
    const detail::StepDegree degree(algebra, stencil.graph(), error);
    for (const int step : degree.steps())
      if (algebra.is_enclosed(step, error))
        detail::refuse("the weights are no polynomials in the step ", algebra.symbol_of(step).name,
                       "; measure the order with verify");
    for (int order = degree.lowest; order <= taylor + deepest; ++order) {
      const Polynomial lead =
          algebra.select(error, [&](const detail::Term& t) { return degree(t) == order; });
      if (!algebra.vanishes(lead)) return {order, detail::spell(algebra, lead)};
    }
  }
  detail::refuse(
      "the leading error lies beyond the 20th derivative; measure the order with verify");
}

} // namespace farfield
