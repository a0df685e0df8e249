#pragma once
/// Fourier transforms in any scalar, on the butterflies of Eigen's FFT.

#include <farfield/grid/box.hpp>

#include <Eigen/Core>
#include <unsupported/Eigen/FFT>

#include <algorithm>
#include <bit>
#include <cmath>
#include <complex>
#include <vector>

// Eigen/FFT leaves its own butterflies out when it is told to call another library.
#if defined(EIGEN_FFTW_DEFAULT) || defined(EIGEN_MKL_DEFAULT)
#include <unsupported/Eigen/src/FFT/ei_kissfft_impl.h>
#endif

namespace farfield::numeric::detail {

/// exp(-2πi k/n) for 0 <= k < n. The angle is kept within π, where it rounds least.
template <class Real>
std::complex<Real> root_of_unity(Index k, Index n) {
  using std::acos, std::cos, std::sin;
  static const Real pi = acos(Real(-1));
  const Real angle = pi * Real(2 * k > n ? 2 * (n - k) : -2 * k) / Real(n);
  return {Real(cos(angle)), Real(sin(angle))};
}

/// The forward complex transform.
///
/// Eigen::FFT itself will not do: it computes its twiddle factors in double whatever the scalar,
/// and takes O(p²) for a prime length p. So its plan is given twiddles in full precision, and a
/// length with a large prime factor becomes a convolution of power-of-two length (Bluestein).
template <class Real>
class EigenComplexFft {
public:
  using Complex = std::complex<Real>;

  explicit EigenComplexFft(Index size) : size_(size) {
    const Index length =
        is_smooth(size) ? size : Index(std::bit_ceil(static_cast<std::size_t>(2 * size - 1)));
    plan_.m_inverse = false;
    plan_.factorize(static_cast<int>(length));
    for (Index k = 0; k < length; ++k) plan_.m_twiddles.push_back(root_of_unity<Real>(k, length));
    if (length == size) return;

    padded_.resize(length);
    product_.resize(length);
    filter_.resize(length);
    for (Index k = 0; k < size; ++k) {
      chirp_.push_back(root_of_unity<Real>(k * k % (2 * size), 2 * size));
      padded_[k] = padded_[(length - k) % length] = std::conj(chirp_[k]) / Real(length);
    }
    butterflies(padded_.data(), filter_.data());
  }

  /// The arrays must not overlap.
  void operator()(const Complex* in, Complex* out) {
    if (size_ == 1) {
      *out = *in;
    } else if (chirp_.empty()) {
      butterflies(in, out);
    } else {
      for (Index k = 0; k < size_; ++k) padded_[k] = in[k] * chirp_[k];
      std::fill(padded_.begin() + size_, padded_.end(), Complex{});
      butterflies(padded_.data(), product_.data());
      // Conjugating before and after turns the forward transform into the inverse.
      for (std::size_t k = 0; k < filter_.size(); ++k)
        padded_[k] = std::conj(product_[k] * filter_[k]);
      butterflies(padded_.data(), product_.data());
      for (Index k = 0; k < size_; ++k) out[k] = std::conj(product_[k]) * chirp_[k];
    }
  }

private:
  /// A factor p costs p products per point; beyond about 23 the convolution is cheaper.
  static bool is_smooth(Index n) {
    for (Index p = 2; p <= 23; ++p)
      while (n % p == 0) n /= p;
    return n == 1;
  }

  void butterflies(const Complex* in, Complex* out) { plan_.work(0, out, in, 1, 1); }

  Index size_;
  Eigen::internal::kiss_cpx_fft<Real> plan_;
  std::vector<Complex> chirp_, filter_, padded_, product_;
};

/// Transforms between n real values and n/2 + 1 modes. An even n is packed into a complex
/// transform of half the length.
template <class Real>
class EigenRealFft {
public:
  using Complex = std::complex<Real>;

  explicit EigenRealFft(Index size)
      : size_(size), length_(size % 2 == 0 ? size / 2 : size), transform_(length_), in_(length_),
        out_(length_) {
    if (length_ == size) return;
    for (Index k = 0; k < length_; ++k)
      twiddles_.push_back(root_of_unity<Real>(k, size) * Complex(Real(0), Real(-1)));
  }

  void forward(const Real* values, Complex* modes) {
    if (length_ == size_) {
      std::copy_n(values, size_, in_.begin());
      transform_(in_.data(), out_.data());
      std::copy_n(out_.begin(), size_ / 2 + 1, modes);
      modes[0].imag(Real(0));
      return;
    }
    for (Index k = 0; k < length_; ++k) in_[k] = Complex(values[2 * k], values[2 * k + 1]);
    transform_(in_.data(), out_.data());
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
      transform_(in_.data(), out_.data());
      for (Index k = 0; k < size_; ++k) values[k] = out_[k].real() * scale;
      return;
    }
    const Real first = modes[0].real(), last = modes[length_].real();
    in_[0] = Complex(first + last, last - first);
    for (Index k = 1; k < length_; ++k) {
      const Complex own = std::conj(modes[k]);
      in_[k] = own + modes[length_ - k] + (own - modes[length_ - k]) * twiddles_[k];
    }
    transform_(in_.data(), out_.data());
    for (Index k = 0; k < length_; ++k) {
      values[2 * k] = out_[k].real() * scale;
      values[2 * k + 1] = -out_[k].imag() * scale;
    }
  }

private:
  Index size_, length_;
  EigenComplexFft<Real> transform_;
  std::vector<Complex> in_, out_, twiddles_;
};

} // namespace farfield::numeric::detail
