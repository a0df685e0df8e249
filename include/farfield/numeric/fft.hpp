#pragma once
/// The discrete Fourier transform of real data: any length in O(n log n), any scalar in its full
/// precision. With FARFIELD_WITH_FFTW defined, float and double go through FFTW.

#include <farfield/dsl/error.hpp>
#include <farfield/numeric/fft/eigen.hpp>
#include <farfield/numeric/fft/fftw.hpp>
#include <farfield/numeric/fft/wide.hpp>

#include <concepts>
#include <limits>
#include <span>
#include <variant>

namespace farfield::numeric {

namespace detail {
template <class Real>
struct PlainEngine {
  using Butterflies = std::conditional_t<std::same_as<Real, float> || std::same_as<Real, double>,
                                         EigenButterflies<Real>, WideButterflies<Real>>;
  using Choice = std::variant<PackedRealFft<Real, Butterflies>>;
  static Choice choose(Index size) { return Choice(std::in_place_index<0>, size); }
};

#if defined(FARFIELD_WITH_FFTW)
template <class Real>
struct FftwEngine {
  using Choice = std::variant<FftwRealFft<Real>, PackedRealFft<Real, FftwButterflies<Real>>>;
  static Choice choose(Index size) {
    if (FftwRealFft<Real>::suits(size)) return Choice(std::in_place_index<0>, size);
    return Choice(std::in_place_index<1>, size);
  }
};

template <class Real>
using FftEngine = std::conditional_t<std::same_as<Real, float> || std::same_as<Real, double>,
                                     FftwEngine<Real>, PlainEngine<Real>>;
#else
template <class Real>
using FftEngine = PlainEngine<Real>;
#endif
} // namespace detail

/// A plan for one length n, with the conventions of NumPy's rfft and irfft.
///
/// The plan holds its own scratch space: give each thread a copy. Transforms allocate nothing.
/// The engine is part of the type, so that plans with and without FFTW can meet in one program.
template <class Real, class Engine = detail::FftEngine<Real>>
  requires(!std::numeric_limits<Real>::is_integer)
class RealFft {
public:
  using Complex = std::complex<Real>;

  explicit RealFft(Index size) : size_(checked(size)), engine_(Engine::choose(size)) {}

  [[nodiscard]] Index size() const { return size_; }

  /// The number of modes kept, n/2 + 1. The others are their conjugates.
  [[nodiscard]] Index modes() const { return size_ / 2 + 1; }

  /// spectrum[k] = Σ values[j] exp(-2πi jk/n).
  void forward(std::span<const Real> values, std::span<Complex> spectrum) {
    check(std::ssize(values), std::ssize(spectrum));
    std::visit([&](auto& engine) { engine.forward(values.data(), spectrum.data()); }, engine_);
  }

  /// Undoes `forward`, so it divides by n. Modes 0 and n/2 count by their real parts alone.
  void inverse(std::span<const Complex> spectrum, std::span<Real> values) {
    check(std::ssize(values), std::ssize(spectrum));
    std::visit([&](auto& engine) { engine.inverse(spectrum.data(), values.data()); }, engine_);
  }

private:
  static Index checked(Index size) {
    // Both libraries count in int, and a prime length is padded up to fourfold.
    constexpr Index limit = std::numeric_limits<int>::max() / 4;
    if (size < 1 || size > limit)
      throw InputError("the length of a Fourier transform must be from 1 to ", limit, ", not ",
                       size);
    return size;
  }

  void check(Index values, Index spectrum) const {
    if (values != size_ || spectrum != modes())
      throw InputError("this Fourier transform takes ", size_, " values and ", modes(),
                       " modes, not ", values, " and ", spectrum);
  }

  Index size_;
  typename Engine::Choice engine_;
};

} // namespace farfield::numeric
