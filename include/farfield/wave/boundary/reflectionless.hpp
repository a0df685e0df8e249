#pragma once
/// A layer with no discrete reflection at any interior order: only its far end sends anything back.

#include <farfield/kernel/evaluate.hpp>
#include <farfield/wave/boundary/detail/layer.hpp>
#include <farfield/wave/boundary/detail/reflectionless_stages.hpp>

#include <tuple>

namespace farfield::wave {

namespace detail {

/// Cell j lies between the rows j and j + 1. Cell 0 stays plain, so that a source on the model's
/// edge is exact; the next `stretched` cells absorb, and any after them are plain again.
template <class Real, std::size_t Rank>
class ReflectionlessSide final : public Layer<Real, Rank> {
public:
  FARFIELD_SETUP ReflectionlessSide(const Site<Real, Rank>& site, const Thickness& thickness,
                                    const std::string& name, Index stretched)
      : Layer<Real, Rank>(site, thickness, name, 2 - site.radius, 2 * site.radius, 6), cells_(1) {
    for (Index j = 0; j < stretched; ++j) {
      const auto place = std::tuple{let<"cell"> = Real(j), let<"count"> = Real(stretched),
                                    let<"span"> = Real(std::ranges::max(site.model.shape())),
                                    let<"slowest"> = site.slowest, let<"fastest"> = site.fastest};
      const auto rate = let<"a"> =
          std::apply([](const auto&... given) { return evaluate<cell_rate>(given...); }, place);
      const auto offset = let<"b"> =
          std::apply([](const auto&... given) { return evaluate<cell_offset>(given...); }, place);
      cells_.push_back({evaluate<cell_instant>(rate, offset), evaluate<cell_from_out>(rate, offset),
                        evaluate<cell_from_in>(rate, offset)});
    }
    cells_.resize(static_cast<std::size_t>(this->end_));
    with_radius(site.radius, [&](auto radius) {
      [&]<int... M>(std::integer_sequence<int, M...>) {
        constexpr std::array exact{interior_coefficient(sizeof...(M), M + 1)...};
        coefficients_ = {exact[M].template as<Real>()...};
      }(std::make_integer_sequence<int, radius()>{});
    });
  }

private:
  using Array = View<Real, Rank>;

  struct Cell {
    Real instant = 1, from_out = 0, from_in = 0;
  };

  template <const Update& stage, class... Bindings>
  void cross(const Box<Rank>& tile, Index j, const Array& w, const Array& near, const Array& far,
             Index memory, const Bindings&... bindings) {
    const Cell& cell = cells_[static_cast<std::size_t>(j)];
    sweep_facing<stage>(tile.with(0, j, j + 1), let<"w"> = w, let<"near"> = near, let<"far"> = far,
                        let<"memory"> = this->memory(memory), let<"instant"> = cell.instant,
                        let<"from_out"> = cell.from_out, let<"from_in"> = cell.from_in,
                        bindings...);
  }

  Array change(const Box<Rank>& tile, const typename Layer<Real, Rank>::Work& work) override {
    const auto& [u, total, behind, ahead, even, odd] = work;
    const Index end = this->end_;
    Array w = u;
    for (Index m = 0; m < this->radius_; ++m) {
      const Array next = m % 2 == 0 ? even : odd;
      const auto power = let<"power"> = next;
      const auto sum = let<"total"> = total;
      const auto kept = let<"kept"> = Real(m == 0 ? 0 : 1);
      const auto coefficient = let<"coefficient"> = coefficients_[static_cast<std::size_t>(m)];
      for (Index j = 0; j < end; ++j)
        cross<cross_cell_stage>(tile, j, w, row(behind, j + 1), row(behind, j), 2 * m);
      // Every power is zero on the last row, where the two differences therefore agree.
      for (Index j = end - 1; j > 0; --j)
        cross<stretched_power_stage>(tile, j, w, row(ahead, j % 2),
                                     j + 1 == end ? row(behind, end) : row(ahead, (j + 1) % 2),
                                     2 * m + 1, let<"behind"> = behind, power, sum, kept,
                                     coefficient);
      if (this->radius_ > 1)
        sweep_facing<plain_power_stage>(tile.with(0, this->first_ - this->radius_ + m + 1, 1),
                                        let<"w"> = w, power, sum, kept, coefficient);
      w = next;
    }
    const auto exchange = [&](const Box<Rank>& rows, const Array& courant_squared) {
      with_radius(this->radius_, [&](auto radius) {
        sweep_facing<exchange_stage<radius()>>(rows, let<"u"> = work[0], let<"total"> = work[1],
                                               let<"c2"> = courant_squared);
      });
    };
    const Index edge = std::max<Index>(this->first_, 0);
    exchange(tile.with(0, this->first_, edge), this->inner_courant_squared());
    exchange(tile.with(0, edge, end), this->courant_squared());
    return total;
  }

  std::vector<Cell> cells_;
  std::vector<Real> coefficients_;
};

} // namespace detail

/// The discretely reflectionless layer (after Chern 2019), with a tuned length for each cell.
struct Reflectionless {
  Index cells = 10;

  [[nodiscard]] std::string name() const { return "reflectionless" + std::to_string(cells); }

  [[nodiscard]] Thickness thickness(Index radius) const {
    detail::check_layer_cells(cells, 2, "a reflectionless layer");
    return {.added = cells, .read = cells + 2 * radius - 1, .warps = true, .confined = true};
  }

  template <class Real, std::size_t Rank>
  [[nodiscard]] std::unique_ptr<Boundary<Real, Rank>> place(const Site<Real, Rank>& site) const {
    return std::make_unique<detail::ReflectionlessSide<Real, Rank>>(site, thickness(site.radius),
                                                                    name(), cells);
  }
};

} // namespace farfield::wave
