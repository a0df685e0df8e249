#pragma once
/// The largest stable time step of the leapfrog scheme, from a stencil's symbol.
///
/// Under central differences in time, a mode of T² = L with the eigenvalue -λ is stable while
/// 0 <= λ dt² <= 4. So the symbol of L must be real and nowhere positive, and its least value sets
/// the limit.

#include <farfield/dsl/algebra.hpp>
#include <farfield/dsl/detail/spectrum.hpp>

#include <initializer_list>

FARFIELD_BEGIN_SETUP

namespace farfield {

namespace detail {

/// A symmetric stencil in space with frozen weights, as a list of taps.
class SymmetricStencil {
public:
  constexpr explicit SymmetricStencil(const Expression& stencil) {
    const Polynomial p = algebra(stencil);
    Interner seen;
    for (int i = 0; i < p.count; ++i) {
      const int action = algebra.term(p, i).action;
      if (const int known = seen.size(); seen(action, 0, 0) < known) continue;
      const Polynomial weight = algebra.weight(p, action);
      if (algebra.vanishes(weight)) continue;
      weights.push(weight);
      taps.push(tap_of(action));
      const Polynomial opposite = algebra.weight(p, algebra.monomials.inverse(action));
      if (!algebra.vanishes(algebra.sum(weight, opposite, -1)))
        refuse("leapfrog_limit needs a symmetric stencil, and this is not symmetric along ",
               algebra.symbol_of(algebra.monomials[action].atom).name);
    }
    if (taps.empty()) refuse("the stencil is zero");
  }

  /// The weights, if they are numbers, or numbers over one parameter squared.
  constexpr Buffer<Rational> numbers() {
    for (int atom = -1; atom < algebra.atoms.size(); ++atom) {
      // The parameter without a name is the algebra's own.
      if (atom >= 0 && (!algebra.is(atom, Kind::parameter) || algebra.symbol_of(atom).name == ""))
        continue;
      const Polynomial square = atom < 0 ? algebra.single(1) : algebra.of_atom(atom, 2);
      Buffer<Rational> found;
      for (const Polynomial weight : weights) {
        const std::optional<Rational> number = algebra.number_in(algebra.product(weight, square));
        if (!number) break;
        found.push(*number);
      }
      if (found.size() == weights.size()) return found;
    }
    refuse("the weights are not numbers over one step squared; give leapfrog_limit a value for "
           "each name, as in {{\"hx\", 10}, {\"hz\", 5}}");
  }

  NormalForm algebra;
  Buffer<Polynomial> weights;
  Buffer<Spectrum::Tap> taps; ///< their weights are left to the caller

private:
  constexpr Spectrum::Tap tap_of(int action) {
    Spectrum::Tap tap{};
    for (int m = action; m != 0; m = algebra.monomials[m].rest) {
      const auto [rest, atom, halves] = algebra.monomials[m];
      const Name axis = algebra.symbol_of(atom).name;
      if (!algebra.is(atom, Kind::shift)) refuse("discretise the derivative first, along ", axis);
      if (axis == "t") refuse("leapfrog_limit takes the stencil in space, but it shifts along t");
      const int a = axes_(atom, 0, 0);
      if (a == Spectrum::max_axes) refuse("leapfrog_limit takes six axes; the next is ", axis);
      tap.offset[a] = halves;
    }
    return tap;
  }

  Interner axes_;
};

/// The greatest λ, less `spectrum.tolerance` at most.
constexpr Spectrum::Real greatest_eigenvalue(Spectrum& spectrum) {
  if (const Spectrum::Real growth = spectrum.greatest(1); growth > spectrum.tolerance)
    refuse("no time step is stable: the symbol of the stencil must not be positive, but reaches ",
           static_cast<double>(growth));
  return spectrum.greatest(-1);
}

/// The greatest λ of the modes that are constant or alternate along each axis.
constexpr Rational sawtooth_eigenvalue(const Spectrum& spectrum, const Buffer<Rational>& weights) {
  unsigned axes = 0;
  for (const Spectrum::Tap& tap : spectrum.taps)
    for (int a = 0; a < Spectrum::max_axes; ++a) axes |= tap.offset[a] != 0 ? 1U << a : 0;
  Rational greatest = 0;
  for (unsigned alternating = 0; alternating <= axes; ++alternating) {
    Rational sum = 0;
    for (int t = 0; t < weights.size(); ++t) {
      int turns = 0;
      for (int a = 0; alternating >> a != 0; ++a)
        turns += (alternating >> a & 1U) != 0 ? spectrum.taps[t].offset[a] : 0;
      sum += turns % 2 == 0 ? -weights[t] : weights[t];
    }
    greatest = std::max(greatest, sum);
  }
  return greatest;
}

} // namespace detail

/// The square of the largest Courant number c dt / h at which T² = c² laplacian is stable under
/// central differences in time. `laplacian` is a symmetric stencil: numbers over one step squared.
/// One for which no time step is stable is refused.
///
/// It is exact if the fastest mode is a sawtooth, as in central differences. Otherwise it is
/// rounded down, in the ninth digit.
constexpr Rational leapfrog_limit_squared(const Expression& laplacian) {
  detail::SymmetricStencil stencil(laplacian);
  const detail::Buffer<Rational> weights = stencil.numbers();
  for (int t = 0; t < weights.size(); ++t) stencil.taps[t].weight = weights[t].as<long double>();
  detail::Spectrum spectrum(std::move(stencil.taps));
  const long double greatest = detail::greatest_eigenvalue(spectrum);
  const Rational sawtooth = detail::sawtooth_eigenvalue(spectrum, weights);
  if (greatest <= sawtooth.as<long double>() + spectrum.tolerance) return 4 / sawtooth;
  Rational unit = 1;
  while (greatest < unit.as<long double>() * (1U << 31)) unit /= 2;
  return 4 / (unit * (static_cast<std::int64_t>(greatest / unit.as<long double>()) + 2));
}

/// The limit itself: in two dimensions 0.7071 at order 2 and 0.5546 at order 8.
template <class Real = double>
  requires std::constructible_from<Real, std::int64_t>
constexpr Real leapfrog_limit(const Expression& laplacian) {
  return detail::elementary::sqrt(leapfrog_limit_squared(laplacian).as<Real>());
}

/// The largest dt at which T² = stencil is stable, given a number for each parameter. The stencil
/// may thus have a spacing per axis, speeds and a mass term.
///
///     leapfrog_limit(c * c * laplacian - m * m, {{"c", 340}, {"hx", 2}, {"hz", 1}, {"m", 50}})
constexpr double leapfrog_limit(const Expression& stencil,
                                std::initializer_list<NamedNumber> values) {
  detail::SymmetricStencil list(stencil);
  const auto value_of = [&](int atom) {
    const detail::Symbol symbol = list.algebra.symbol_of(atom);
    if (symbol.kind != detail::Kind::parameter)
      detail::refuse("leapfrog_limit needs frozen weights; substitute a parameter for ",
                     symbol.name);
    for (const auto& [name, value] : values) {
      if (name != symbol.name) continue;
      if (!(detail::elementary::abs(value) < 1e100))
        detail::refuse("cannot take ", name, " = ", value);
      return value;
    }
    detail::refuse("no value is given for ", symbol.name);
  };
  for (int t = 0; t < list.taps.size(); ++t) {
    const auto weight = detail::approximate(list.algebra, list.weights[t], value_of, 0);
    if (!weight.defined || weight.im != 0)
      detail::refuse("at these values a weight of the stencil is no finite real number");
    list.taps[t].weight = weight.re;
  }
  detail::Spectrum spectrum(std::move(list.taps));
  if (spectrum.tolerance == 0) detail::refuse("the stencil is zero");
  return static_cast<double>(
      detail::elementary::sqrt(4 / (detail::greatest_eigenvalue(spectrum) + spectrum.tolerance)));
}

} // namespace farfield

FARFIELD_END_SETUP
