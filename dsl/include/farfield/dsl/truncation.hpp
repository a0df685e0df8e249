#pragma once
/// The exact leading error of a stencil.

#include <farfield/dsl/algebra.hpp>
#include <farfield/dsl/detail/series.hpp>
#include <farfield/dsl/detail/steps.hpp>

#include <algorithm>
#include <limits>

FARFIELD_BEGIN_SETUP

namespace farfield {

struct Truncation {
  /// The order of a stencil that equals its operator.
  static constexpr int exact = std::numeric_limits<int>::max();

  int order;       ///< the lowest total power of the steps; 0 or less if it is inconsistent
  Expression term; ///< the terms with that power
};

/// The leading term of `stencil - op` as all steps shrink together. What it cannot decide, it
/// refuses.
constexpr Truncation leading_error(const Expression& stencil, const Expression& op) {
  using detail::Kind;
  const detail::StepFinder finder(stencil, op);
  detail::NormalForm algebra;
  algebra.introduce(stencil);
  detail::Buffer<int> steps;
  for (const detail::Symbol& shift : finder.shifts) {
    algebra.atom_for(shift);
    steps.push(algebra.atom_for({Kind::parameter, shift.step, Name{}}));
  }
  const detail::Polynomial error = algebra.difference(stencil, op);
  if (algebra.vanishes(error)) return {Truncation::exact, 0};

  constexpr int longest = 21; // 20! is the last factorial that fits an exact number
  for (int length = 1;;) {
    detail::SeriesExpansion expansion(algebra, steps, length);
    const detail::Series whole = expansion(error);
    const detail::Series lead = expansion.too_short() ? whole : expansion.trimmed(whole);
    if (!expansion.too_short() && lead.known > 0)
      return {lead.lowest, detail::spell(algebra, expansion.first_term(lead))};
    if (length == longest) break;
    length = std::min(std::max(length + 2, 3 - whole.lowest), longest);
  }
  detail::refuse(
      "the leading error lies beyond the 20th derivative; measure the order with verify");
}

} // namespace farfield

FARFIELD_END_SETUP
