#pragma once
/// SIMD registers and threads for the dense sums.
///
/// The logarithm decides their speed. Compilers vectorise it only under -ffast-math, and the
/// library versions spend much of their time on arguments that a squared distance never is.

#include <farfield/kernel/threads.hpp>

#include <bit>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <numbers>
#include <type_traits>

namespace farfield::stokes::detail {

/// The general case: a register of one lane.
template <class Real>
struct Simd {
  using Pack = Real;
  static constexpr Index lanes = 1;

  static Real get(const Pack& pack, Index /*lane*/) { return pack; }
  static void set(Pack& pack, Index /*lane*/, const Real& value) { pack = value; }
  static Real total(const Pack& pack) { return pack; }
  static Pack where_zero(const Pack& test, const Real& then, const Pack& otherwise) {
    return test == 0 ? then : otherwise;
  }
  static Pack logarithm(const Pack& pack) {
    using std::log;
    return log(pack);
  }
};

#if defined(__GNUC__)
#if defined(__AVX512F__)
inline constexpr std::size_t register_bytes = 64;
#elif defined(__AVX2__)
inline constexpr std::size_t register_bytes = 32;
#else
inline constexpr std::size_t register_bytes = 16;
#endif

template <class Real>
  requires std::same_as<Real, float> || std::same_as<Real, double>
struct Simd<Real> {
  using Word = std::conditional_t<sizeof(Real) == 4, std::uint32_t, std::uint64_t>;
  using Pack [[gnu::vector_size(register_bytes)]] = Real;
  using Words [[gnu::vector_size(register_bytes)]] = Word;
  static constexpr Index lanes = register_bytes / sizeof(Real);

  static Real get(const Pack& pack, Index lane) { return pack[lane]; }
  static void set(Pack& pack, Index lane, Real value) { pack[lane] = value; }

  static Real total(const Pack& pack) {
    Real sum = 0;
    for (Index lane = 0; lane < lanes; ++lane) sum += pack[lane];
    return sum;
  }

  static Pack where_zero(const Pack& test, Real then, const Pack& otherwise) {
    return test == 0 ? then - Pack{} : otherwise;
  }

  /// For positive normal numbers, to a few ulp. With x = 2^k m, 1/√2 <= m < √2 and
  /// s = (m - 1)/(m + 1), ln x = k ln 2 + 2 artanh s.
  [[gnu::always_inline]] static Pack logarithm(const Pack& x) {
    constexpr int fraction = std::numeric_limits<Real>::digits - 1;
    constexpr auto lowest = std::bit_cast<Word>(std::numbers::sqrt2_v<Real> / 2);
    constexpr auto one = std::bit_cast<Word>(Real(1));
    // An integer written into the low bits of 2^fraction converts without AVX-512.
    constexpr auto carrier = static_cast<Real>(Word{1} << fraction);

    const Words shifted = Words(x) + (one - lowest);
    const Pack k = Pack((shifted >> fraction) | std::bit_cast<Word>(carrier)) -
                   (carrier + static_cast<Real>(one >> fraction));
    const auto m = Pack((shifted & ((Word{1} << fraction) - 1)) + lowest);
    const Pack s = (m - 1) / (m + 1);

    // The Taylor series in z = s² < 0.03, by Estrin's scheme for its short dependency chains.
    constexpr auto c = [](int n) { return Real(2) / static_cast<Real>(2 * n + 1); };
    const Pack z = s * s;
    const Pack z2 = z * z;
    const Pack z4 = z2 * z2;
    Pack high = c(4) + Pack{};
    if constexpr (std::same_as<Real, double>)
      high = c(4) + c(5) * z + (c(6) + c(7) * z) * z2 + (c(8) + c(9) * z) * z4;
    return k * std::numbers::ln2_v<Real> +
           s * (c(0) + c(1) * z + (c(2) + c(3) * z) * z2 + high * z4);
  }
};
#endif

/// The number of registers that hold `count` values.
template <class Real>
constexpr Index packs_for(Index count) {
  return (count + Simd<Real>::lanes - 1) / Simd<Real>::lanes;
}

/// Calls `body(i)` for i from 0 to `count`, handing `grain` calls at a time to a thread. Each call
/// visits about `cost` numbers, and an exception reaches the caller. Multiprecision types run
/// serially, since some cache their constants without a lock.
template <class Real, class Body>
void in_parallel(Index count, [[maybe_unused]] Index cost, [[maybe_unused]] int grain,
                 const Body& body) {
  farfield::detail::FirstFailure failure;
#if defined(_OPENMP)
  const bool worthwhile = std::is_floating_point_v<Real> && count * cost > 50'000;
#pragma omp parallel for schedule(dynamic, grain) if (worthwhile)
#endif
  for (Index i = 0; i < count; ++i) failure.attempt([&] { body(i); });
  failure.rethrow();
}

/// Each sum stays within one thread, so results do not depend on the number of threads.
template <class Real, class Body>
void for_each_target(Index targets, Index sources, const Body& body) {
  in_parallel<Real>(targets, sources, 16, body);
}

} // namespace farfield::stokes::detail
