#pragma once
/// The complex Fourier transform in float and double, by Eigen's FFT.

#include <farfield/numeric/fft/any_length.hpp>

#include <unsupported/Eigen/FFT>

namespace farfield::numeric::detail {

template <class Real>
class EigenButterflies {
public:
  /// The first transform makes the plan, so that later ones allocate nothing.
  explicit EigenButterflies(Index size) : size_(size) {
    Buffer<std::complex<Real>> in(size), out(size);
    if (size > 1) (*this)(in, out);
  }

  void operator()(Buffer<std::complex<Real>>& in, Buffer<std::complex<Real>>& out) {
    plan_.fwd(out.data(), in.data(), size_);
  }

private:
  Index size_;
  Eigen::FFT<Real> plan_;
};

} // namespace farfield::numeric::detail
