#include <farfield/numeric/fft.hpp>
#include <farfield/verify/worst.hpp>

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <doctest/doctest.h>

namespace {

using FftDigits50 = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<50>,
                                                  boost::multiprecision::et_on>;

} // namespace

TEST_CASE_TEMPLATE("the FFT of a geometric sequence is its closed form, at every kind of length",
                   Real, float, double, long double, FftDigits50) {
  using std::abs, std::acos, std::cos, std::sin;
  const Real pi = acos(Real(-1)), q = Real(7) / 8;
  const Real tolerance = 100 * std::numeric_limits<Real>::epsilon();
  for (const int n : {1, 2, 3, 4, 6, 14, 15, 31, 32, 33, 58, 97, 120}) {
    CAPTURE(n);
    // Starting one element in takes FFTW off its aligned path.
    std::vector<Real> storage(n + 1), back(n);
    const auto values = std::span(storage).subspan(n % 3 == 0 ? 1 : 0, n);
    Real power = 1;
    for (Real& value : values) {
      value = power;
      power *= q;
    }
    farfield::numeric::RealFft<Real> original(n);
    auto fft = original;
    std::vector<std::complex<Real>> spectrum(fft.modes());
    fft.forward(values, spectrum);

    Real worst = 0;
    for (int k = 0; k <= n / 2; ++k) { // (1 - qⁿ)/(1 - q exp(-2πik/n))
      const Real angle = 2 * pi * Real(k) / Real(n);
      const Real a = 1 - q * cos(angle), b = q * sin(angle), c = (1 - power) / (a * a + b * b);
      farfield::verify::keep_worst(worst, abs(spectrum[k].real() - c * a));
      farfield::verify::keep_worst(worst, abs(spectrum[k].imag() + c * b));
    }
    spectrum[0].imag(Real(5));
    if (n % 2 == 0) spectrum.back().imag(Real(5));
    fft.inverse(spectrum, back);
    for (int j = 0; j < n; ++j) farfield::verify::keep_worst(worst, abs(back[j] - values[j]));
    CHECK(static_cast<double>(Real(worst / tolerance)) < 1);
  }
}

TEST_CASE("the FFT refuses wrong lengths") {
  CHECK_THROWS_AS(farfield::numeric::RealFft<double>(0), farfield::InputError);
  farfield::numeric::RealFft<double> fft(8);
  std::vector<double> values(8);
  std::vector<std::complex<double>> spectrum(8);
  CHECK_THROWS_WITH(fft.forward(values, spectrum),
                    "this Fourier transform takes 8 values and 5 modes, not 8 and 8");
}
