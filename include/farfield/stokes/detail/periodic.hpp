#pragma once
/// Trigonometric interpolation of points.

#include <farfield/numeric/fft.hpp>
#include <farfield/stokes/detail/complex.hpp>

namespace farfield::stokes::detail {

/// z(s) = Σ a_k cos ks + b_k sin ks, with points as coefficients.
template <class Real>
class Periodic {
public:
  /// The interpolant of values at equal steps from s = 0.
  explicit Periodic(const Points<Real>& values) : modes_(values.size() / 2 + 1) {
    const Index count = std::ssize(values);
    numeric::RealFft<Real> fft(count);
    std::vector<std::complex<Real>> spectrum(modes_.size());
    for (const auto part : parts) {
      fft.forward(tabulate(count, [&](Index j) { return values[j].*part; }), spectrum);
      for (Index k = 0; k < size(); ++k) {
        const Real weight = Real(k == 0 || 2 * k == count ? 1 : 2) / Real(count);
        modes_[k].cosine.*part = weight * spectrum[k].real();
        modes_[k].sine.*part = -weight * spectrum[k].imag();
      }
    }
  }

  /// One more than the highest wavenumber.
  [[nodiscard]] Index size() const { return std::ssize(modes_); }

  [[nodiscard]] Point<Real> operator()(const Real& s) const {
    const Point<Real> turn = geometry::direction<Real>(s);
    Point<Real> phase{1, 0};
    Point<Real> sum{};
    for (const Mode& mode : modes_) {
      sum += phase.x * mode.cosine + phase.y * mode.sine;
      phase = phase * turn;
    }
    return sum;
  }

  /// The values at `count` equal steps. Modes too high for them alias; none is dropped.
  [[nodiscard]] Points<Real> sample(Index count) const {
    numeric::RealFft<Real> fft(count);
    Points<Real> result(count);
    std::vector<Real> values(count);
    for (const auto part : parts) {
      std::vector<std::complex<Real>> spectrum(count / 2 + 1);
      for (Index k = 0; k < size(); ++k) {
        const bool mirrored = 2 * (k % count) > count;
        const Index alias = mirrored ? count - k % count : k % count;
        const Real weight = Real(count) / Real(alias == 0 || 2 * alias == count ? 1 : 2);
        spectrum[alias] += std::complex<Real>(weight * modes_[k].cosine.*part,
                                              (mirrored ? 1 : -1) * weight * modes_[k].sine.*part);
      }
      fft.inverse(spectrum, values);
      for (Index j = 0; j < count; ++j) result[j].*part = values[j];
    }
    return result;
  }

  [[nodiscard]] Periodic derivative() const {
    return mapped(
        [](Index k, const Mode& m) { return Mode{Real(k) * m.sine, Real(-k) * m.cosine}; });
  }

  /// The antiderivative that vanishes at s = 0, of the function less its mean.
  [[nodiscard]] Periodic integral() const {
    Periodic result = mapped([](Index k, const Mode& m) {
      return k == 0 ? Mode{} : Mode{m.sine / Real(-k), m.cosine / Real(k)};
    });
    result.modes_[0].cosine = -result(Real(0));
    return result;
  }

  /// z(-s).
  [[nodiscard]] Periodic reversed() const {
    return mapped([](Index, const Mode& m) { return Mode{m.cosine, -m.sine}; });
  }

  /// z(s + shift).
  [[nodiscard]] Periodic advanced(const Real& shift) const {
    return mapped([&](Index k, const Mode& m) {
      const Point<Real> turn = geometry::direction<Real>(Real(k) * shift);
      return Mode{turn.x * m.cosine + turn.y * m.sine, turn.x * m.sine - turn.y * m.cosine};
    });
  }

  /// (z - origin)/unit.
  [[nodiscard]] Periodic measured_from(const Point<Real>& origin, const Real& unit) const {
    return mapped([&](Index k, const Mode& m) {
      return Mode{(k == 0 ? m.cosine - origin : m.cosine) / unit, m.sine / unit};
    });
  }

  /// Mode k times `gain(k/size())`.
  template <class Gain>
  [[nodiscard]] Periodic filtered(const Gain& gain) const {
    return mapped([&](Index k, const Mode& m) {
      const Real factor = gain(Real(k) / Real(size()));
      return Mode{factor * m.cosine, factor * m.sine};
    });
  }

  /// The top quarter of the spectrum, by which one judges whether the samples resolve z.
  [[nodiscard]] Periodic tail() const {
    return mapped([&](Index k, const Mode& m) { return 4 * k >= 3 * size() ? m : Mode{}; });
  }

  /// The highest wavenumber whose amplitude exceeds the threshold.
  [[nodiscard]] Index bandwidth(const Real& threshold) const {
    Index k = size() - 1;
    while (k > 0 && amplitude(k) <= threshold) --k;
    return k;
  }

  /// The largest amplitude from one fraction of the spectrum to another, given in quarters.
  [[nodiscard]] Real peak(Index from, Index to) const {
    Real result = 0;
    for (Index k = from * size() / 4; k < to * size() / 4; ++k)
      result = std::max(result, amplitude(k));
    return result;
  }

  /// Clears the modes beyond the bandwidth, whose rounding noise differentiation would amplify.
  /// Enough zeros stay for `tail` to show that the series is resolved.
  void truncate(const Real& threshold) {
    const Index kept = bandwidth(threshold) + 1;
    const Index padded = std::min(size(), kept + kept / 3);
    modes_.resize(kept);
    modes_.resize(padded);
  }

private:
  struct Mode {
    Point<Real> cosine;
    Point<Real> sine;
  };
  static constexpr std::array parts{&Point<Real>::x, &Point<Real>::y};

  [[nodiscard]] Real amplitude(Index k) const {
    return norm(modes_[k].cosine) + norm(modes_[k].sine);
  }

  template <class Map>
  [[nodiscard]] Periodic mapped(const Map& map) const {
    Periodic result = *this;
    for (Index k = 0; k < size(); ++k) result.modes_[k] = map(k, modes_[k]);
    return result;
  }

  std::vector<Mode> modes_;
};

} // namespace farfield::stokes::detail
