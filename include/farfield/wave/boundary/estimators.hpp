#pragma once
/// Ways to estimate the direction in which waves leave.
///
/// An estimator turns the field `u` on a row inside the strip into a `weight` and the `flux_t` and
/// `flux_s` along the side. Each is averaged, and flux over weight is the direction's component.
/// `c` is the local Courant number.

#include <farfield/grid/box.hpp>
#include <farfield/wave/boundary/detail/differences.hpp>

namespace farfield::wave {

/// How the samples of an estimator are averaged. Lengths are in cells.
struct Averaging {
  double memory = 10; ///< The distance that a wave travels while a sample fades by 1/e.
  int passes = 5;     ///< Along the side, a triangular window reaches 2^passes - 1 cells each way.
};

namespace detail {

/// Keeps a ratio finite where there is no signal. It is close to the least normal number.
inline constexpr Expression tiny = parameter<"tiny">;

/// Moves a running mean towards a new sample.
constexpr Update remember(const Name& name, const Expression& sample) {
  const Expression mean = make_field(name);
  return assign(mean, mean + min(parameter<"c"> * parameter<"forgetting">, 1) * (sample - mean));
}

/// Remembers a weight, and the flux that `along(derivative)` gives for each axis of the side.
template <class Flux>
constexpr Update remember_all(std::size_t rank, const Expression& weight, Flux along) {
  const Update planar = fuse(remember("weight", weight), remember("flux_t", along(symbols::Gamma)));
  return rank == 2 ? planar : fuse(planar, remember("flux_s", along(Sigma)));
}

} // namespace detail

/// No estimate: the direction is the normal, turned by each factor's angle.
struct NormalIncidence {};

/// The mean flux of energy along the side over the mean energy. The default.
struct EnergyFlux {
  Averaging averaging{};

  static constexpr Index rows = 1;
  static constexpr Update sample(std::size_t rank) {
    const Expression& u = field<"u">;
    const Expression rate = detail::centred(symbols::T)(u) / parameter<"c">;
    return detail::remember_all(rank, rate * rate, [&](const Expression& axis) {
      return -rate * detail::centred(axis)(u);
    });
  }
};

/// Zou's (2.15) to (2.20): the direction of the gradient of u, blended with that of its rate of
/// change. The paper does not average; `{.averaging = {0, 0}}` gives its form.
struct GradientDirection {
  Averaging averaging{};
  double blend = 0.5; ///< α in (2.17): 0 uses u alone, 1 its rate alone.

  static constexpr Index rows = 2;
  static constexpr Update sample(std::size_t rank) {
    using namespace symbols;
    const Expression& u = field<"u">;
    const Expression rate = detail::behind(T)(u);
    const auto steepness = [rank](const Expression& f) {
      const Expression planar = pow<2>(detail::behind(N)(f)) + pow<2>(detail::centred(Gamma)(f));
      return rank == 2 ? planar : planar + pow<2>(detail::centred(Sigma)(f));
    };
    const auto component = [&](const Expression& f, const Expression& axis) {
      return -sign(detail::behind(T)(f)) * detail::centred(axis)(f) /
             sqrt(max(steepness(f), detail::tiny));
    };
    const Expression& blend = parameter<"blend">;
    return detail::remember_all(rank, steepness(u), [&](const Expression& axis) {
      return steepness(u) * ((1 - blend) * component(u, axis) + blend * component(rate, axis));
    });
  }
};

/// For the Klein-Gordon equation u_tt = c² ∇²u - ω₀² u. It estimates the local frequency ω too,
/// and gives the factors the phase speed c / sqrt(1 - ω₀² / ω²).
struct Dispersive {
  Averaging averaging{};
  double cutoff = 0; ///< ω₀ over 2π times the dominant frequency.

  static constexpr Index rows = 1;
  static constexpr Update sample(std::size_t rank) {
    // The level is in the weight's units, so that their ratio is ω₀² / ω².
    const Expression level = pow<2>(parameter<"cutoff"> * field<"u"> / parameter<"c">);
    return fuse(EnergyFlux::sample(rank), detail::remember("level", level));
  }
};

} // namespace farfield::wave
