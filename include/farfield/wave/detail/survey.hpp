#pragma once
/// The sources and the receivers of a run.

#include <farfield/wave/detail/medium.hpp>
#include <farfield/wave/detail/point.hpp>
#include <farfield/wave/detail/point_index.hpp>

namespace farfield::wave::detail {

/// The points that touch a box.
template <class Real, std::size_t Rank>
PointIndex<Rank> index_of(const std::vector<Point<Real, Rank>>& points, const Box<Rank>& box) {
  PointIndex<Rank> index;
  for (std::size_t p = 0; p < points.size(); ++p)
    if (!points[p].nodes().intersected(box).empty()) index.add(points[p].nodes(), p);
  index.sort();
  return index;
}

template <class Real, std::size_t Rank>
class Sources {
public:
  using Number = Wide<Real>;

  FARFIELD_SETUP Sources(const Options<Real, Rank>& options, const Medium<Real, Rank>& medium,
                         const Layout<Rank>& layout, const Sides<Real, Rank>& sides)
      : cycles_per_step_(medium.frequency * medium.dt), sources_(options.sources) {
    using std::abs;
    Number strength = medium.dt / options.spacing * (medium.dt / options.spacing); // Δt² / h^Rank
    if (Rank == 3) strength /= options.spacing;
    for (Source<Real, Rank>& source : sources_) {
      points_.emplace_back(Role::source, points_.size(), source.position, options.spacing, layout,
                           sides);
      source.amplitude *= strength;
      Number highest = source.wavelet.empty() ? 1 : 0;
      // The magnitude of a Ricker wavelet has an area below one period.
      Number area = source.wavelet.empty() ? Number(1 + 1 / cycles_per_step_) : Number(0);
      for (const Number& sample : source.wavelet) {
        highest = std::max<Number>(highest, abs(sample));
        area += abs(sample);
      }
      peak = std::max<Number>(peak, abs(source.amplitude) * highest);
      total += abs(source.amplitude) * area;
      if (total != 0 && !is_positive(total))
        throw InputError("the amplitude or the wavelet of source ", points_.size(),
                         " is not finite");
    }
    index_ = index_of(points_, layout.owned);
  }

  /// Adds the terms of one step on a tile, to a field that is stored in multiples of `unit`.
  void inject(View<Real, Rank> field, const Box<Rank>& tile, Index step, const Number& unit) const {
    std::optional<Number> standard;
    index_.for_each_on(tile, [&](std::size_t s, const Box<Rank>& nodes) {
      const auto& [position, amplitude, wavelet] = sources_[s];
      if (wavelet.empty()) {
        if (!standard) standard = ricker<Number>(cycles_per_step_ * step);
        points_[s].add(field, nodes, amplitude / unit * *standard);
      } else if (step < std::ssize(wavelet)) {
        points_[s].add(field, nodes, amplitude * wavelet[static_cast<std::size_t>(step)] / unit);
      }
    });
  }

  Number peak = 0;  ///< The most that one source adds in one step.
  Number total = 0; ///< A bound on all that they ever add.

private:
  Number cycles_per_step_;
  std::vector<Source<Real, Rank>> sources_;
  std::vector<Point<Real, Rank>> points_;
  PointIndex<Rank> index_;
};

/// A receiver on a cut is recorded in shares, one on each rank, which are summed on demand.
template <class Real, std::size_t Rank>
class Receivers {
public:
  FARFIELD_SETUP Receivers(const Options<Real, Rank>& options, const Layout<Rank>& layout,
                           const Sides<Real, Rank>& sides)
      : count_(std::ssize(options.receivers)) {
    for (std::size_t r = 0; r < options.receivers.size(); ++r) {
      const Point<Real, Rank> point(Role::receiver, r, options.receivers[r], options.spacing,
                                    layout, sides);
      if (!point.is_here()) continue;
      points_.push_back(point);
      numbers_.push_back(static_cast<Index>(r));
      places_.push_back(core_nodes_);
      if (!point.nodes().intersected(layout.core).empty()) core_nodes_ += point.nodes().size();
    }
    in_core_ = index_of(points_, layout.core);
  }

  /// The values that are kept for each step that the core runs ahead.
  [[nodiscard]] Index core_nodes() const { return core_nodes_; }

  void make_room(Index steps) { kept_.resize(static_cast<std::size_t>(steps * core_nodes_)); }

  /// Keeps what the receivers will need of a tile of the core, `ahead` steps into its block.
  void keep(View<const Real, Rank> field, const Box<Rank>& tile, Index ahead) {
    in_core_.for_each_on(tile, [&](std::size_t r, const Box<Rank>& nodes) {
      const View<Real, Rank> to = kept(r, ahead);
      for_each_point(nodes, [&](const Indices<Rank>& p) { to[p] = field[p]; });
    });
  }

  /// Records one step, whose values in the core were kept. The order of the sums is always the
  /// same.
  void record(View<const Real, Rank> field, const Box<Rank>& core, Index ahead) {
    if (!core.empty())
      for (const Box<Rank>& part : farfield::detail::rim_of(field.box(), core))
        if (!part.empty()) keep(field, part, ahead);
    for (std::size_t r = 0; r < points_.size(); ++r)
      samples.push_back(
          points_[r].read(points_[r].nodes().intersected(core).empty() ? field : kept(r, ahead)));
  }

  [[nodiscard]] Field<Wide<Real>, 2> traces(mpi::Communicator& ranks, Index steps,
                                            const Wide<Real>& unit) const {
    Field<Wide<Real>, 2> result(count_, steps);
    const auto sums = result.view();
    const auto numbers = mpi::gather(ranks, numbers_);
    const auto shares = mpi::gather(ranks, samples);
    for (std::size_t rank = 0; rank < shares.size(); ++rank) {
      auto sample = shares[rank].begin();
      for (Index step = 0; step < steps; ++step)
        for (const Index receiver : numbers[rank]) sums(receiver, step) += unit * *sample++;
    }
    return result;
  }

  [[nodiscard]] std::size_t here() const { return points_.size(); }

  std::vector<Real> samples; ///< [step, receiver on this rank]

private:
  View<Real, Rank> kept(std::size_t r, Index ahead) {
    const Box<Rank>& nodes = points_[r].nodes();
    return view(kept_.data() + ahead * core_nodes_ + places_[r], nodes.shape())
        .starting_at(nodes.lower);
  }

  Index count_, core_nodes_ = 0;
  std::vector<Point<Real, Rank>> points_;
  std::vector<Index> numbers_, places_;
  PointIndex<Rank> in_core_;
  std::vector<Real> kept_; ///< [step of the block, node of a receiver that touches the core]
};

} // namespace farfield::wave::detail
