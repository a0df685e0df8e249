#pragma once
/// The error of a boundary: its run against the same scheme on a model so large that nothing
/// returns.

#include <farfield/verify/worst.hpp>
#include <farfield/wave/simulation.hpp>

#include <deque>

namespace scoreboard {

using namespace farfield;

template <std::size_t Rank>
struct Case {
  std::string name;
  Field<double, Rank> speeds;
  double spacing = 1, dt = 0.5, frequency = 0.05;
  Index steps = 0;
  std::vector<std::array<double, Rank>> sources{};
  int order = 2;
  bool waveguide = false; ///< The top is a free surface and the bottom is rigid.
};

template <std::size_t Rank, class Speed>
Field<double, Rank> model(const Indices<Rank>& shape, Speed speed) {
  Field<double, Rank> speeds(shape);
  for_each_point(speeds.box(), [&](const Indices<Rank>& p) { speeds[p] = speed(p); });
  return speeds;
}

template <std::size_t Rank>
Field<double, Rank> uniform(const Indices<Rank>& shape) {
  return model(shape, [](const auto&) { return 1.0; });
}

template <class Real, std::size_t Rank>
wave::Interior<Real, Rank> interior(int order) {
  if (order == 2) return wave::space_order<2>;
  if (order == 4) return wave::space_order<4>;
  return wave::space_order<8>;
}

/// The case with `margin` more nodes on each side of each axis, which continue its edge.
template <class Real, std::size_t Rank>
wave::Simulation<Real, Rank> simulation(const Case<Rank>& c, wave::Sides<Real, Rank> sides,
                                        const Indices<Rank>& margin = {}) {
  wave::Options<Real, Rank> options{.spacing = c.spacing,
                                    .dt = c.dt,
                                    .frequency = c.frequency,
                                    .order = interior<Real, Rank>(c.order)};
  for (auto position : c.sources) {
    for (std::size_t a = 0; a < Rank; ++a)
      position[a] += c.spacing * static_cast<double>(margin[a]);
    options.sources.push_back({.position = position});
  }
  if (c.waveguide)
    sides =
        sides.with(wave::top<Rank>, wave::free_surface).with({Rank - 1, End::upper}, wave::neumann);
  Indices<Rank> shape = c.speeds.shape();
  for (std::size_t a = 0; a < Rank; ++a) shape[a] += 2 * margin[a];
  const auto read = [&](View<Real, Rank> part) {
    for_each_point(part.box(), [&](const Indices<Rank>& p) {
      Indices<Rank> inside{};
      for (std::size_t a = 0; a < Rank; ++a)
        inside[a] = std::clamp<Index>(p[a] - margin[a], 0, c.speeds.extent(a) - 1);
      part[p] = static_cast<Real>(c.speeds[inside]);
    });
  };
  return {{shape, read}, sides, options};
}

/// Half the way that the fastest wave travels, and room for the tail that runs ahead of it.
template <std::size_t Rank>
Indices<Rank> reference_margin(const Case<Rank>& c) {
  double fastest = 0;
  for_each_point(c.speeds.box(), [&](const auto& p) { fastest = std::max(fastest, c.speeds[p]); });
  Indices<Rank> margin{};
  margin.fill(static_cast<Index>(fastest * c.dt / c.spacing * static_cast<double>(c.steps) / 2) +
              12);
  if (c.waveguide) margin[Rank - 1] = 0;
  return margin;
}

/// For each boundary, the largest ‖u - reference‖ over the largest ‖reference‖, on the model's
/// nodes at every fourth step. The runs go in step, so that no history is stored.
template <class Real, std::size_t Rank>
std::vector<double> errors(const Case<Rank>& c,
                           const std::vector<wave::Sides<Real, Rank>>& rivals) {
  std::deque<wave::Simulation<Real, Rank>> runs;
  for (const auto& sides : rivals) runs.push_back(simulation(c, sides));
  const Indices<Rank> margin = reference_margin(c);
  auto reference = simulation<double, Rank>(c, wave::dirichlet, margin);

  const auto size = static_cast<std::size_t>(c.speeds.box().size());
  std::vector<double> exact(size), found(size), worst(runs.size());
  const auto distance = [&] {
    double sum = 0;
    for (std::size_t i = 0; i < size; ++i) sum += (found[i] - exact[i]) * (found[i] - exact[i]);
    return std::sqrt(sum);
  };
  double largest = 0;
  for (Index done = 0; done < c.steps; done += 4) {
    const Index steps = std::min<Index>(4, c.steps - done);
    reference.advance(steps);
    reference.copy_field(view(exact.data(), c.speeds.shape()).starting_at(margin));
    std::ranges::fill(found, 0);
    verify::keep_worst(largest, distance());
    for (std::size_t r = 0; r < runs.size(); ++r) {
      runs[r].advance(steps);
      runs[r].copy_field(view(found.data(), c.speeds.shape()));
      verify::keep_worst(worst[r], distance());
    }
  }
  for (double& error : worst) error /= largest;
  return worst;
}

} // namespace scoreboard
