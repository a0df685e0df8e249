#pragma once
/// Replacing symbols, with sums and products kept as written wherever that is right.

#include <farfield/dsl/algebra.hpp>
#include <farfield/dsl/detail/substitution.hpp>

FARFIELD_BEGIN_SETUP

namespace farfield {

namespace detail {

constexpr Expression substitute_as_written(const Expression& e) { return e; }

template <class... More>
constexpr Expression substitute_as_written(const Expression& e, const Expression& symbol,
                                           const Expression& replacement, const More&... more) {
  return substitute_as_written(Substitution(symbol, replacement).as_written(e), more...);
}

constexpr Expression substitute_by_value(const Expression& e) { return e; }

template <class... More>
constexpr Expression substitute_by_value(const Expression& e, const Expression& symbol,
                                         const Expression& replacement, const More&... more) {
  Substitution one(symbol, replacement);
  return substitute_by_value(one.suits(e) ? one.as_written(e) : one.by_value(e), more...);
}

constexpr bool keep_kinds() { return true; }

template <class... More>
constexpr bool keep_kinds(const Expression& symbol, const Expression& replacement,
                          const More&... more) {
  return Substitution(symbol, replacement).keeps_kind() && keep_kinds(more...);
}

} // namespace detail

/// `e` with every `symbol` replaced, and then each further pair of a symbol and its replacement. A
/// symbol is a parameter, coordinate, field or derivative, or `shift(D)`, whose powers stand for
/// the longer shifts.
///
/// The result equals what the replacement makes of `expand(e)`: derivatives and shifts act first,
/// so `substitute(D(x * x), x, 3)` is 6. The one exception is a stencil for a derivative. That
/// discretises it, and like `discretise` it follows the written form.
template <std::convertible_to<Expression>... More>
  requires(sizeof...(More) % 2 == 0)
constexpr Expression substitute(const Expression& e, const Expression& symbol,
                                const Expression& replacement, const More&... more) {
  if (detail::Substitution first(symbol, replacement); first.suits(e)) {
    if constexpr (sizeof...(More) == 0)
      return first.as_written(e);
    else
      return substitute(first.as_written(e), more...);
  }
  const Expression value = detail::substitute_by_value(e, symbol, replacement, more...);
  if (e.node().op >= detail::Op::assign || !detail::keep_kinds(symbol, replacement, more...))
    return value;
  // The written form may be right after all, as when an axis is renamed. It keeps its fluxes.
  const Expression written = detail::substitute_as_written(e, symbol, replacement, more...);
  return written == value ? written : value;
}

} // namespace farfield

FARFIELD_END_SETUP
