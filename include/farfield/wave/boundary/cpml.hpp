#pragma once
/// The convolutional perfectly matched layer (Roden and Gedney 2000).

#include <farfield/kernel/evaluate.hpp>
#include <farfield/wave/boundary/detail/cpml_stages.hpp>
#include <farfield/wave/boundary/detail/layer.hpp>

#include <cmath>
#include <numbers>
#include <optional>

namespace farfield::wave {

namespace detail {

template <class Real, std::size_t Rank>
class CpmlSide final : public Layer<Real, Rank> {
public:
  template <class Settings>
  FARFIELD_SETUP CpmlSide(const Site<Real, Rank>& site, const Settings& cpml)
      : Layer<Real, Rank>(site, cpml.thickness(site.radius), cpml.name(), 0, 2, 3) {
    for (Index halves = 0; halves < 2 * this->end_; ++halves) {
      const auto [sigma, alpha] = cpml.rates(static_cast<double>(halves) / 2);
      const auto s = let<"sigma"> = Real(sigma) * site.fastest;
      const auto a = let<"alpha"> = Real(alpha) * site.frequency;
      Profile& profile = halves % 2 == 0 ? nodes_ : half_cells_;
      profile.decay.push_back(evaluate<cpml_decay>(s, a));
      profile.gain.push_back(sigma > 0 ? evaluate<cpml_gain>(s, a) : Real(0));
    }
  }

private:
  struct Profile {
    std::vector<Real> decay, gain;
  };

  View<Real, Rank> change(const Box<Rank>& tile,
                          const typename Layer<Real, Rank>::Work& work) override {
    with_radius(this->radius_, [&](auto radius) {
      sweep_facing<cpml_flux_stage<radius()>>(tile.with(0, 0, this->end_), let<"u"> = work[0],
                                              let<"flux"> = work[1], let<"psi"> = this->memory(0),
                                              let<"decay"> = along<0>(half_cells_.decay),
                                              let<"gain"> = along<0>(half_cells_.gain));
    });
    sweep_facing<cpml_change_stage>(
        tile.with(0, 0, this->end_), let<"flux"> = work[1], let<"change"> = work[2],
        let<"psi"> = this->memory(0), let<"zeta"> = this->memory(1),
        let<"c2"> = this->courant_squared(), let<"decay"> = along<0>(nodes_.decay),
        let<"gain"> = along<0>(nodes_.gain));
    return work[2];
  }

  Profile nodes_, half_cells_;
};

} // namespace detail

/// At the fraction x of its depth, σ = strength x^power c / h, with c the fastest speed on the
/// side, and α = shift (1 - 3x/4) π f, with f the dominant frequency. An α that reached zero would
/// let a mean velocity persist.
struct Cpml {
  Index cells = 10;
  double strength = 3.3;
  std::optional<double> power{}; ///< By default 2 for 5 cells, 3.5 for 10 and 5 for 20.
  double shift = 0.4;

  [[nodiscard]] std::string name() const { return "cpml" + std::to_string(cells); }

  [[nodiscard]] Thickness thickness(Index radius) const {
    detail::check_layer_cells(cells, 1, "a CPML");
    return {.added = cells, .read = cells + radius + 1, .confined = true};
  }

  /// σ h / c and α / f, at a depth in cells.
  [[nodiscard]] std::pair<double, double> rates(double depth) const {
    const auto count = static_cast<double>(cells);
    const double grading = power.value_or(std::clamp(1.5 * std::log2(count / 2), 1.0, 6.0));
    for (const double setting : {strength, grading, shift})
      if (!(setting > 0 && std::isfinite(setting)))
        throw InputError(name(), " needs a positive strength, power and shift, not ", setting);
    const double x = depth / (count + 0.5);
    return {strength * std::pow(x, grading), shift * (1 - 0.75 * x) * std::numbers::pi};
  }

  template <class Real, std::size_t Rank>
  [[nodiscard]] std::unique_ptr<Boundary<Real, Rank>> place(const Site<Real, Rank>& site) const {
    return std::make_unique<detail::CpmlSide<Real, Rank>>(site, *this);
  }
};

} // namespace farfield::wave
