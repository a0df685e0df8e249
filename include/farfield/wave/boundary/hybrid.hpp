#pragma once
/// The reflectionless layer, closed by the adaptive condition.

#include <farfield/wave/boundary/adaptive.hpp>
#include <farfield/wave/boundary/reflectionless.hpp>

namespace farfield::wave {

namespace detail {

template <class Real, std::size_t Rank>
class ClosedLayer final : public Boundary<Real, Rank> {
public:
  using Part = std::unique_ptr<Boundary<Real, Rank>>;

  ClosedLayer(Part layer, Part closure) : layer_(std::move(layer)), closure_(std::move(closure)) {}

  void correct(View<Real, Rank> next, View<const Real, Rank> now) override {
    layer_->correct(next, now);
  }
  void impose(View<Real, Rank> next, Index step) override { closure_->impose(next, step); }

  [[nodiscard]] BoundaryState<Real, Rank> state() override {
    return {layer_->state().narrow, closure_->state().wide};
  }

  [[nodiscard]] std::size_t bytes() const override { return layer_->bytes() + closure_->bytes(); }

private:
  Part layer_, closure_;
};

} // namespace detail

/// The last three rows are plain, so that the wave equation holds on the stencil of `Adaptive<1>`.
struct Hybrid {
  Index cells = 10;

  [[nodiscard]] std::string name() const { return "hybrid" + std::to_string(cells); }

  [[nodiscard]] Thickness thickness(Index radius) const {
    detail::check_layer_cells(cells, 5, "a hybrid layer");
    return {.added = cells,
            .imposed = 1,
            .read = cells + 2 * radius - 1,
            .warps = true,
            .confined = true};
  }

  template <class Real, std::size_t Rank>
  [[nodiscard]] std::unique_ptr<Boundary<Real, Rank>> place(const Site<Real, Rank>& site) const {
    const Adaptive<1> closure;
    const Index stretched = cells - closure.thickness(1).added;
    auto layer = std::make_unique<detail::ReflectionlessSide<Real, Rank>>(
        site, thickness(site.radius), name(), stretched);
    // The layer is built from second differences, so at any order its closure imposes one row.
    Site<Real, Rank> beyond = site;
    beyond.radius = 1;
    beyond.unwarped.reset(); // one factor is stable there, and the field is faint
    beyond.model = site.model.grown(stretched);
    return std::make_unique<detail::ClosedLayer<Real, Rank>>(std::move(layer),
                                                             closure.place(beyond));
  }
};

} // namespace farfield::wave
