#pragma once
/// Elementary functions of coefficients. Their arguments are functions, never operators.

#include <farfield/dsl/expression.hpp>

namespace farfield::dsl {

constexpr Expression sqrt(const Expression& f) { return f.wrapped(detail::Op::sqrt); }
constexpr Expression exp(const Expression& f) { return f.wrapped(detail::Op::exp); }
constexpr Expression log(const Expression& f) { return f.wrapped(detail::Op::log); }
constexpr Expression sin(const Expression& f) { return f.wrapped(detail::Op::sin); }
constexpr Expression cos(const Expression& f) { return f.wrapped(detail::Op::cos); }
constexpr Expression sinh(const Expression& f) { return f.wrapped(detail::Op::sinh); }
constexpr Expression cosh(const Expression& f) { return f.wrapped(detail::Op::cosh); }
constexpr Expression abs(const Expression& f) { return f.wrapped(detail::Op::abs); }

/// -1, 0 or 1.
constexpr Expression sign(const Expression& f) { return f.wrapped(detail::Op::sign); }

constexpr Expression min(const Expression& f, const Expression& g) {
  return f.joined(detail::Op::min, g);
}
constexpr Expression max(const Expression& f, const Expression& g) {
  return f.joined(detail::Op::max, g);
}

} // namespace farfield::dsl
