#pragma once
/// Long runs that provoke a boundary, at the largest time step that the solver accepts.

#include <farfield/verify/worst.hpp>

#include <scoreboard/measure.hpp>

#include <random>

namespace stability {

using namespace farfield;

enum class Trial { pulse, random, offset, corner, layers };

inline constexpr std::array trials{Trial::pulse, Trial::random, Trial::offset, Trial::corner,
                                   Trial::layers};
inline constexpr std::array trial_names{"pulse", "random", "offset", "corner", "layers"};

/// The largest norm of the field in the first, the fifth and the last tenth of a run.
struct History {
  double first = 0, middle = 0, last = 0;

  /// It has fallen by half, and is still falling unless it lies below `floor` times the first.
  [[nodiscard]] bool decays(double floor) const {
    return last < first / 2 && (last < middle || last < floor * first);
  }
};

/// Rounding keeps stirring a field that has decayed this far.
template <class Real>
inline constexpr double rounding_floor = 1000 * std::numeric_limits<Real>::epsilon();

template <class Real, std::size_t Rank>
History follow(wave::Simulation<Real, Rank>& run, Index steps) {
  std::array<double, 10> tenths{};
  Field<double, Rank> u(run.owned());
  try {
    while (run.steps() < steps) {
      double& largest = tenths[static_cast<std::size_t>(10 * run.steps() / steps)];
      run.advance(run.steps() < 200 ? 5 : 37); // odd, to see both phases of a sawtooth in time
      run.copy_field(u.view());
      double sum = 0;
      for_each_point(u.box(), [&](const auto& p) { sum += u[p] * u[p]; });
      verify::keep_worst(largest, std::sqrt(sum));
    }
  } catch (const NumericalError&) {
    tenths[9] = std::numeric_limits<double>::infinity();
  }
  return {tenths[0], tenths[4], tenths[9]};
}

/// `wavelength` is the peak one, in cells.
template <class Real, std::size_t Rank>
History run_trial(Trial trial, const wave::Sides<Real, Rank>& sides, int order, Index steps,
                  double wavelength = 20) {
  Indices<Rank> shape{};
  for (std::size_t a = 0; a < Rank; ++a)
    shape[a] = (Rank == 2 ? 41 : 17) - 2 * static_cast<Index>(a);
  const auto speeds = scoreboard::model(shape, [&](const auto& p) {
    return trial == Trial::layers && p[Rank - 1] / 5 % 2 == 0 ? 3800.0 : 5700.0;
  });
  wave::Options<Real, Rank> options{.frequency = 5700 / wavelength,
                                    .order = scoreboard::interior<Real, Rank>(order)};
  const double dt =
      wave::Simulation<Real, Rank>(speeds, wave::dirichlet, options).largest_stable_dt();
  options.dt = dt;

  if (trial != Trial::random) {
    auto& source = options.sources.emplace_back();
    for (std::size_t a = 0; a < Rank; ++a)
      source.position[a] =
          trial == Trial::corner ? 3 : std::floor(static_cast<double>(shape[a]) / 2);
    // A Gaussian wavelet leaves the medium with a mean velocity.
    for (double cycles = 0; trial == Trial::offset && cycles < 3;) {
      source.wavelet.push_back(std::exp(-10 * (cycles - 1.5) * (cycles - 1.5)));
      cycles += 5700 / wavelength * dt;
    }
  }
  wave::Simulation<Real, Rank> run(speeds, sides, options);
  if (trial == Trial::random) {
    std::mt19937 random(7);
    Field<Real, Rank> noise(shape);
    for_each_point(noise.box(),
                   [&](const auto& p) { noise[p] = Real(random() % 2001) / 1000 - 1; });
    run.start_from(noise, noise);
  }
  return follow(run, steps);
}

} // namespace stability
