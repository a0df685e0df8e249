#pragma once
/// Fourier transforms of float and double through FFTW, if FARFIELD_WITH_FFTW is defined.

#if defined(FARFIELD_WITH_FFTW)

#include <farfield/dsl/error.hpp>
#include <farfield/grid/allocator.hpp>
#include <farfield/grid/box.hpp>

#include <fftw3.h>

#include <algorithm>
#include <complex>
#include <memory>
#include <mutex>
#include <type_traits>
#include <vector>

namespace farfield::numeric::detail {

template <class Real>
struct Fftw;

template <>
struct Fftw<double> {
  using Plan = fftw_plan;
  using Pair = fftw_complex;
  static constexpr auto plan_forward = fftw_plan_dft_r2c_1d;
  static constexpr auto plan_inverse = fftw_plan_dft_c2r_1d;
  static constexpr auto forward = fftw_execute_dft_r2c;
  static constexpr auto inverse = fftw_execute_dft_c2r;
  static constexpr auto alignment_of = fftw_alignment_of;
  static constexpr auto destroy = fftw_destroy_plan;
};

template <>
struct Fftw<float> {
  using Plan = fftwf_plan;
  using Pair = fftwf_complex;
  static constexpr auto plan_forward = fftwf_plan_dft_r2c_1d;
  static constexpr auto plan_inverse = fftwf_plan_dft_c2r_1d;
  static constexpr auto forward = fftwf_execute_dft_r2c;
  static constexpr auto inverse = fftwf_execute_dft_c2r;
  static constexpr auto alignment_of = fftwf_alignment_of;
  static constexpr auto destroy = fftwf_destroy_plan;
};

/// FFTW may run a plan on many threads at once, but make or destroy only one at a time.
inline std::mutex fftw_planner;

template <class Real>
class FftwRealFft {
  using Api = Fftw<Real>;
  using Plan = std::shared_ptr<std::remove_pointer_t<typename Api::Plan>>;

public:
  using Complex = std::complex<Real>;

  /// FFTW_ESTIMATE picks the same algorithm in every run, so results repeat to the last bit.
  explicit FftwRealFft(Index size)
      : values_(size), modes_(size / 2 + 1),
        forward_(plan(Api::plan_forward, values_.data(), pairs(modes_.data()))),
        inverse_(plan(Api::plan_inverse, pairs(modes_.data()), values_.data())) {}

  void forward(const Real* values, Complex* modes) {
    auto* in = const_cast<Real*>(values); // this transform leaves its input alone
    if (!aligned(in)) {
      std::copy_n(values, values_.size(), values_.begin());
      in = values_.data();
    }
    Complex* out = aligned(reinterpret_cast<Real*>(modes)) ? modes : modes_.data();
    Api::forward(forward_.get(), in, pairs(out));
    if (out != modes) std::ranges::copy(modes_, modes);
  }

  void inverse(const Complex* modes, Real* values) {
    // FFTW overwrites its input here, and the copy that protects the caller's can scale for free.
    const Real scale = Real(1) / static_cast<Real>(values_.size());
    const auto* from = reinterpret_cast<const Real*>(modes);
    auto* to = reinterpret_cast<Real*>(modes_.data());
    const std::size_t count = 2 * modes_.size();
#if defined(_OPENMP)
#pragma omp simd
#endif
    for (std::size_t k = 0; k < count; ++k) to[k] = from[k] * scale;
    Real* out = aligned(values) ? values : values_.data();
    Api::inverse(inverse_.get(), pairs(modes_.data()), out);
    if (out != values) std::ranges::copy(values_, values);
  }

private:
  static auto* pairs(Complex* modes) { return reinterpret_cast<typename Api::Pair*>(modes); }

  /// A plan serves only arrays aligned like those that it was made for.
  static bool aligned(Real* array) { return Api::alignment_of(array) == 0; }

  Plan plan(auto make, auto* in, auto* out) const {
    std::unique_lock lock(fftw_planner);
    const auto made = make(static_cast<int>(values_.size()), in, out, FFTW_ESTIMATE);
    lock.unlock();
    if (!made) throw NumericalError("FFTW cannot plan a transform of length ", values_.size());
    return Plan(made, [](typename Api::Plan finished) {
      const std::lock_guard guard(fftw_planner);
      Api::destroy(finished);
    });
  }

  std::vector<Real, farfield::detail::GridAllocator<Real>> values_;
  std::vector<Complex, farfield::detail::GridAllocator<Complex>> modes_;
  Plan forward_, inverse_;
};

} // namespace farfield::numeric::detail

#endif
