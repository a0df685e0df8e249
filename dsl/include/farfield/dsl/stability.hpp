#pragma once
/// The largest stable time step of the leapfrog scheme, from a stencil's weights.

#include <farfield/dsl/algebra.hpp>

namespace farfield {

/// The square of the largest Courant number c dt / h at which T² = c² laplacian is stable under
/// central differences in time. `laplacian` is a symmetric stencil: numbers over one step squared.
///
/// A mode with the eigenvalue -λ/h² is stable while ν²λ <= 4, and λ is at most the sum of the
/// weights' magnitudes. The checkerboard mode reaches that sum when the signs alternate, as they do
/// in central differences; for any other stencil the limit is safe but may not be sharp.
constexpr Rational leapfrog_limit_squared(const Expression& laplacian) {
  detail::NormalForm algebra;
  const detail::Polynomial p = algebra(laplacian);
  if (p.count == 0) detail::refuse("the stencil is zero");
  const int scale = algebra.term(p, 0).function;
  const auto mirrored = algebra.select(p, [&](detail::Term& t) {
    t.action = algebra.monomials.inverse(t.action);
    return t.function == scale;
  });
  if (algebra.monomials[scale].power != -2 || algebra.monomials[scale].rest != 0 ||
      algebra.sum(p, mirrored, -1).count != 0)
    detail::refuse("leapfrog_limit needs a symmetric stencil of numbers over one step squared");
  Rational bound = 0;
  for (int i = 0; i < p.count; ++i) bound += abs(algebra.term(p, i).number);
  return 4 / bound;
}

/// The limit itself: in two dimensions 0.7071 at order 2 and 0.5546 at order 8.
template <class Real = double>
  requires std::constructible_from<Real, std::int64_t>
constexpr Real leapfrog_limit(const Expression& laplacian) {
  const auto square = leapfrog_limit_squared(laplacian).as<Real>();
  // Newton's iteration falls to the root from above, until rounding stops it.
  for (Real root = square + 1;;) {
    const Real next = (root + square / root) / 2;
    if (!(next < root)) return root;
    root = next;
  }
}

} // namespace farfield
