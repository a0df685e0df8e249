#pragma once
/// The complex Fourier transform in any scalar, on the butterflies of Eigen's FFT.

#include <farfield/numeric/fft/any_length.hpp>

#include <Eigen/Core>
#include <unsupported/Eigen/FFT>

// Eigen/FFT leaves its own butterflies out when it is told to call another library.
#if defined(EIGEN_FFTW_DEFAULT) || defined(EIGEN_MKL_DEFAULT)
#include <unsupported/Eigen/src/FFT/ei_kissfft_impl.h>
#endif

namespace farfield::numeric::detail {

/// Eigen::FFT itself will not do: it computes its twiddle factors in double whatever the scalar.
/// So its plan is given twiddles in full precision.
template <class Real>
class EigenButterflies {
public:
  explicit EigenButterflies(Index size) {
    plan_.m_inverse = false;
    plan_.factorize(static_cast<int>(size));
    for (Index k = 0; k < size; ++k) plan_.m_twiddles.push_back(root_of_unity<Real>(k, size));
  }

  void operator()(Buffer<std::complex<Real>>& in, Buffer<std::complex<Real>>& out) {
    plan_.work(0, out.data(), in.data(), 1, 1);
  }

private:
  Eigen::internal::kiss_cpx_fft<Real> plan_;
};

} // namespace farfield::numeric::detail
