#pragma once
/// Fourier transforms of float and double through FFTW, if FARFIELD_WITH_FFTW is defined.

#if defined(FARFIELD_WITH_FFTW)

#include <farfield/dsl/error.hpp>
#include <farfield/numeric/fft/any_length.hpp>

#include <fftw3.h>

#include <memory>
#include <mutex>
#include <tuple>
#include <type_traits>

namespace farfield::numeric::detail {

/// FFTW has a function of each name for double and another for float.
template <class Real>
struct Fftw {
  static constexpr std::size_t precision = std::is_same_v<Real, double> ? 0 : 1;
  template <auto... functions>
  static constexpr auto pick = std::get<precision>(std::tuple{functions...});

  using Plan = std::conditional_t<precision == 0, fftw_plan, fftwf_plan>;
  using Pair = Real[2];
  static constexpr auto plan_forward = pick<fftw_plan_dft_r2c_1d, fftwf_plan_dft_r2c_1d>;
  static constexpr auto plan_inverse = pick<fftw_plan_dft_c2r_1d, fftwf_plan_dft_c2r_1d>;
  static constexpr auto plan_complex = pick<fftw_plan_dft_1d, fftwf_plan_dft_1d>;
  static constexpr auto complex = pick<fftw_execute_dft, fftwf_execute_dft>;
  static constexpr auto forward = pick<fftw_execute_dft_r2c, fftwf_execute_dft_r2c>;
  static constexpr auto inverse = pick<fftw_execute_dft_c2r, fftwf_execute_dft_c2r>;
  static constexpr auto alignment_of = pick<fftw_alignment_of, fftwf_alignment_of>;
  static constexpr auto destroy = pick<fftw_destroy_plan, fftwf_destroy_plan>;
};

/// FFTW may run a plan on many threads at once, but make or destroy only one at a time.
inline std::mutex fftw_planner;

template <class Real>
using FftwPlan = std::shared_ptr<std::remove_pointer_t<typename Fftw<Real>::Plan>>;

/// FFTW_ESTIMATE picks the same algorithm in every run, so results repeat to the last bit.
template <class Real>
FftwPlan<Real> make_plan(auto make, Index size, auto... arguments) {
  std::unique_lock lock(fftw_planner);
  const auto made = make(static_cast<int>(size), arguments..., FFTW_ESTIMATE);
  lock.unlock();
  if (!made) throw NumericalError("FFTW cannot plan a transform of length ", size);
  return {made, [](typename Fftw<Real>::Plan finished) {
            const std::lock_guard guard(fftw_planner);
            Fftw<Real>::destroy(finished);
          }};
}

template <class Real>
auto* pairs(std::complex<Real>* numbers) {
  return reinterpret_cast<typename Fftw<Real>::Pair*>(numbers);
}

template <class Real>
class FftwButterflies {
public:
  explicit FftwButterflies(Index size) {
    Buffer<std::complex<Real>> in(size), out(size);
    plan_ = make_plan<Real>(Fftw<Real>::plan_complex, size, pairs(in.data()), pairs(out.data()),
                            FFTW_FORWARD);
  }

  void operator()(Buffer<std::complex<Real>>& in, Buffer<std::complex<Real>>& out) const {
    Fftw<Real>::complex(plan_.get(), pairs(in.data()), pairs(out.data()));
  }

private:
  FftwPlan<Real> plan_;
};

/// FFTW's own real transforms.
template <class Real>
class FftwRealFft {
  using Api = Fftw<Real>;

public:
  using Complex = std::complex<Real>;

  /// On other lengths they allocate on every call.
  static bool suits(Index size) { return size % 2 == 0 && is_smooth(size); }

  explicit FftwRealFft(Index size)
      : values_(size), modes_(size / 2 + 1),
        forward_(make_plan<Real>(Api::plan_forward, size, values_.data(), pairs(modes_.data()))),
        inverse_(make_plan<Real>(Api::plan_inverse, size, pairs(modes_.data()), values_.data())) {}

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
  /// A plan serves only arrays aligned like those that it was made for.
  static bool aligned(Real* array) { return Api::alignment_of(array) == 0; }

  Buffer<Real> values_;
  Buffer<Complex> modes_;
  FftwPlan<Real> forward_, inverse_;
};

} // namespace farfield::numeric::detail

#endif
