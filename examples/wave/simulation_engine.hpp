#pragma once
/// The Engine of one precision and rank.

#include "engine.hpp"

#include <farfield/wave/simulation.hpp>

namespace wave_program {

namespace wave = farfield::wave;

/// The kernels that an engine may use. Only those that these functions name are compiled.
template <class Real, std::size_t Rank>
struct Kernels {
  wave::Interior<Real, Rank> interior;
  wave::AnyCondition<Real, Rank> (*condition_named)(std::string_view);
};

template <class Real, std::size_t Rank>
class SimulationEngine final : public Engine {
public:
  SimulationEngine(const Problem& problem, const Kernels<Real, Rank>& kernels,
                   farfield::mpi::Communicator& ranks)
      : simulation_(start(problem, kernels, ranks, speeds_checksum_)) {}

  [[nodiscard]] Facts facts() const override {
    const Simulation& s = simulation_;
    return {s.dt(),
            s.largest_stable_dt(),
            s.frequency(),
            s.highest_frequency(),
            s.slowest_speed(),
            s.fastest_speed(),
            s.unit(),
            spatial(s.owned()),
            spatial(s.grid()),
            s.bytes(),
            speeds_checksum_,
            s.block_steps()};
  }

  [[nodiscard]] Index steps() const override { return simulation_.steps(); }
  void advance(Index steps) override { simulation_.advance(steps); }
  void check() override { simulation_.check(); }
  [[nodiscard]] farfield::Field<double, 2> traces() const override { return simulation_.traces(); }
  void save(const Transfer& write) override { simulation_.save(write); }
  void restore(const Transfer& read) override { simulation_.restore(read); }

  void copy(Quantity quantity, View<double, 3> to) const override {
    View<double, Rank> own;
    if constexpr (Rank == 2)
      own = to.slice(1, 0);
    else
      own = to;
    if (quantity == Quantity::field)
      simulation_.copy_field(own);
    else
      simulation_.copy_speeds(own);
  }

private:
  using Simulation = wave::Simulation<Real, Rank>;

  /// The program's axis for each of the simulation's.
  static constexpr std::size_t axis_of(std::size_t axis) { return Rank == 2 ? 2 * axis : axis; }

  template <class Number>
  static std::array<Number, Rank> own_axes(const std::array<Number, 3>& all) {
    std::array<Number, Rank> result{};
    for (std::size_t a = 0; a < Rank; ++a) result[a] = all[axis_of(a)];
    return result;
  }

  static Box<3> spatial(const Box<Rank>& box) {
    Box<3> result = Box<3>::of_shape({1, 1, 1});
    for (std::size_t a = 0; a < Rank; ++a)
      result = result.with(axis_of(a), box.lower[a], box.upper[a]);
    return result;
  }

  FARFIELD_SETUP static wave::Sides<Real, Rank> sides_of(const Problem& problem,
                                                         const Kernels<Real, Rank>& kernels) {
    wave::Sides<Real, Rank> sides(wave::dirichlet);
    for (const farfield::Side side : farfield::all_sides<Rank>) {
      const std::string& name =
          problem.sides[2 * axis_of(side.axis) + (side.end == farfield::End::upper ? 1 : 0)];
      constexpr std::array mirrors{wave::dirichlet, wave::neumann, wave::free_surface};
      const auto* mirror = std::ranges::find(mirrors, name, &wave::Mirror::name);
      try {
        sides = mirror != mirrors.end() ? sides.with(side, *mirror)
                                        : sides.with(side, kernels.condition_named(name));
      } catch (const InputError& error) {
        throw InputError(error.what(), "; dirichlet, neumann and free reflect");
      }
    }
    return sides;
  }

  FARFIELD_SETUP static Simulation start(const Problem& problem, const Kernels<Real, Rank>& kernels,
                                         farfield::mpi::Communicator& ranks,
                                         std::uint32_t& speeds_checksum) {
    wave::Options<Real, Rank> options{.spacing = problem.spacing,
                                      .dt = problem.dt,
                                      .frequency = problem.frequency,
                                      .order = kernels.interior,
                                      .ranks = ranks,
                                      .block_steps = problem.block_steps};
    for (const Position& position : problem.sources)
      options.sources.push_back({own_axes(position), problem.amplitude, problem.wavelet});
    for (const Position& position : problem.receivers)
      options.receivers.push_back(own_axes(position));
    const auto sides = sides_of(problem, kernels);
    const auto shape = own_axes(problem.box().shape());
    farfield::mpi::together(ranks, [&] {
      farfield::io::require_memory(Simulation::bytes_needed(shape, sides, options) *
                                       ranks.on_this_host(),
                                   "the grid of " + farfield::io::describe(problem.model.shape()) +
                                       " nodes, with its boundaries,");
    });
    const auto read = [&](View<Real, Rank> part) {
      problem.model.read_into(part);
      const Box<Rank>& box = part.box();
      const auto row_bytes = static_cast<std::size_t>(box.extent(Rank - 1)) * sizeof(Real);
      for_each_point(box.with(Rank - 1, box.lower[Rank - 1], box.lower[Rank - 1] + 1),
                     [&](const auto& row) {
                       speeds_checksum = checksum(speeds_checksum, &part[row], row_bytes);
                     });
    };
    return Simulation({shape, read}, sides, options);
  }

  std::uint32_t speeds_checksum_ = 0;
  Simulation simulation_;
};

} // namespace wave_program
