#pragma once
/// Real Fourier transforms of any length, from complex ones of the lengths that a library is good
/// at. `Butterflies(size)(in, out)` is such a forward transform.

#include <farfield/dsl/real_number.hpp>
#include <farfield/grid/allocator.hpp>
#include <farfield/grid/box.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <complex>
#include <vector>

namespace farfield::numeric::detail {

template <class Element>
using Buffer = std::vector<Element, farfield::detail::GridAllocator<Element>>;

/// exp(-2πi k/n) for 0 <= k < n. The angle is kept within π, where it rounds least.
template <class Real>
std::complex<Real> root_of_unity(Index k, Index n) {
  using std::cos, std::sin;
  const Real pi = farfield::detail::pi<Real>();
  const Real angle = pi * Real(2 * k > n ? 2 * (n - k) : -2 * k) / Real(n);
  return {Real(cos(angle)), Real(sin(angle))};
}

/// A prime factor p costs p products per point; beyond this a convolution is cheaper.
inline constexpr Index largest_smooth_factor = 23;

constexpr bool is_smooth(Index n) {
  for (Index p = 2; p <= largest_smooth_factor; ++p)
    while (n % p == 0) n /= p;
  return n == 1;
}

/// A length with a large prime factor becomes a convolution of power-of-two length (Bluestein's
/// method). On such lengths Eigen would take O(n²), and FFTW would allocate.
template <class Real, class Butterflies>
class ComplexFft {
public:
  using Complex = std::complex<Real>;

  explicit ComplexFft(Index size)
      : size_(size),
        length_(is_smooth(size) ? size
                                : Index(std::bit_ceil(static_cast<std::size_t>(2 * size - 1)))),
        butterflies_(length_) {
    if (length_ == size) return;
    padded_ = product_ = filter_ = Buffer<Complex>(length_);
    for (Index k = 0; k < size; ++k) {
      chirp_.push_back(root_of_unity<Real>(k * k % (2 * size), 2 * size));
      padded_[k] = padded_[(length_ - k) % length_] = std::conj(chirp_[k]) / Real(length_);
    }
    butterflies_(padded_, filter_);
  }

  void operator()(Buffer<Complex>& in, Buffer<Complex>& out) {
    if (size_ == 1) {
      out[0] = in[0];
    } else if (length_ == size_) {
      butterflies_(in, out);
    } else {
      for (Index k = 0; k < size_; ++k) padded_[k] = in[k] * chirp_[k];
      std::fill(padded_.begin() + size_, padded_.end(), Complex{});
      butterflies_(padded_, product_);
      // Conjugating before and after turns the forward transform into the inverse.
      for (Index k = 0; k < length_; ++k) padded_[k] = std::conj(product_[k] * filter_[k]);
      butterflies_(padded_, product_);
      for (Index k = 0; k < size_; ++k) out[k] = std::conj(product_[k]) * chirp_[k];
    }
  }

private:
  Index size_, length_;
  Butterflies butterflies_;
  Buffer<Complex> chirp_, filter_, padded_, product_;
};

/// Transforms between n real values and n/2 + 1 modes. An even n is packed into a complex
/// transform of half the length.
template <class Real, class Butterflies>
class PackedRealFft {
public:
  using Complex = std::complex<Real>;

  explicit PackedRealFft(Index size)
      : size_(size), length_(size % 2 == 0 ? size / 2 : size), transform_(length_), in_(length_),
        out_(length_) {
    if (length_ == size) return;
    for (Index k = 0; k < length_; ++k)
      twiddles_.push_back(root_of_unity<Real>(k, size) * Complex(Real(0), Real(-1)));
  }

  void forward(const Real* values, Complex* modes) {
    if (length_ == size_) {
      std::copy_n(values, size_, in_.begin());
      transform_(in_, out_);
      std::copy_n(out_.begin(), size_ / 2 + 1, modes);
      modes[0].imag(Real(0));
      return;
    }
    for (Index k = 0; k < length_; ++k) in_[k] = Complex(values[2 * k], values[2 * k + 1]);
    transform_(in_, out_);
    const Real half = Real(1) / 2;
    modes[0] = Complex(out_[0].real() + out_[0].imag());
    modes[length_] = Complex(out_[0].real() - out_[0].imag());
    for (Index k = 1; k < length_; ++k) {
      const Complex mirror = std::conj(out_[length_ - k]);
      modes[k] = (out_[k] + mirror + (out_[k] - mirror) * twiddles_[k]) * half;
    }
  }

  /// Runs the forward transform on the conjugate, so that one plan serves both directions.
  void inverse(const Complex* modes, Real* values) {
    const Real scale = Real(1) / Real(size_);
    if (length_ == size_) {
      in_[0] = Complex(modes[0].real());
      for (Index k = 1; 2 * k < size_; ++k) {
        in_[k] = std::conj(modes[k]);
        in_[size_ - k] = modes[k];
      }
      transform_(in_, out_);
      for (Index k = 0; k < size_; ++k) values[k] = out_[k].real() * scale;
      return;
    }
    const Real first = modes[0].real(), last = modes[length_].real();
    in_[0] = Complex(first + last, last - first);
    for (Index k = 1; k < length_; ++k) {
      const Complex own = std::conj(modes[k]);
      in_[k] = own + modes[length_ - k] + (own - modes[length_ - k]) * twiddles_[k];
    }
    transform_(in_, out_);
    for (Index k = 0; k < length_; ++k) {
      values[2 * k] = out_[k].real() * scale;
      values[2 * k + 1] = -out_[k].imag() * scale;
    }
  }

private:
  Index size_, length_;
  ComplexFft<Real, Butterflies> transform_;
  Buffer<Complex> in_, out_, twiddles_;
};

} // namespace farfield::numeric::detail
