#pragma once
/// The complex Fourier transform beyond double precision, to which Eigen's twiddle factors are
/// limited whatever the scalar.

#include <farfield/numeric/fft/any_length.hpp>

namespace farfield::numeric::detail {

/// Cooley and Tukey's decimation in time, by the least prime factor.
template <class Real>
class WideButterflies {
public:
  using Complex = std::complex<Real>;

  explicit WideButterflies(Index size) : size_(size), column_(largest_smooth_factor) {
    for (Index k = 0; k < size; ++k) roots_.push_back(root_of_unity<Real>(k, size));
  }

  void operator()(Buffer<Complex>& in, Buffer<Complex>& out) {
    transform(in.data(), 1, out.data());
  }

private:
  /// Of every `stride`-th input.
  void transform(const Complex* in, Index stride, Complex* out) {
    const Index length = size_ / stride;
    if (length == 1) {
      *out = *in;
      return;
    }
    Index radix = 2;
    while (length % radix != 0) ++radix;
    const Index part = length / radix;
    for (Index r = 0; r < radix; ++r) transform(in + r * stride, stride * radix, out + r * part);
    for (Index k = 0; k < part; ++k) {
      for (Index r = 0; r < radix; ++r) column_[r] = turned(out[k + r * part], r * k * stride);
      for (Index q = 0; q < radix; ++q) {
        Complex& sum = out[k + q * part] = column_[0];
        for (Index r = 1; r < radix; ++r) sum += turned(column_[r], r * q % radix * part * stride);
      }
    }
  }

  [[nodiscard]] Complex turned(const Complex& z, Index root) const {
    return root == 0 ? z : 2 * root == size_ ? -z : z * roots_[root];
  }

  Index size_;
  Buffer<Complex> roots_, column_;
};

} // namespace farfield::numeric::detail
