#pragma once
/// A smooth periodic function, from its values at equal steps of [0, 2π).

#include <farfield/numeric/fft.hpp>

namespace poisson_interface_program {

class Series {
public:
  struct Jet {
    double value, slope, curvature;
  };

  explicit Series(const std::vector<double>& samples) : modes_(samples.size() / 2 + 1) {
    farfield::numeric::RealFft<double>(std::ssize(samples)).forward(samples, modes_);
    for (std::size_t n = 0; n < modes_.size(); ++n)
      modes_[n] *= (n == 0 || 2 * n == samples.size() ? 1 : 2) / double(samples.size());
  }

  Jet operator()(double t) const {
    const std::complex<double> turn = std::polar(1.0, t);
    std::complex<double> phase = 1;
    Jet jet{};
    double n = 0;
    for (const auto& mode : modes_) {
      const std::complex<double> term = mode * phase;
      jet.value += term.real();
      jet.slope -= n * term.imag();
      jet.curvature -= n * n * term.real();
      phase *= turn;
      ++n;
    }
    return jet;
  }

private:
  std::vector<std::complex<double>> modes_;
};

} // namespace poisson_interface_program
