#pragma once
/// The sources and the receivers of a run.

#include <farfield/wave/detail/medium.hpp>
#include <farfield/wave/detail/point.hpp>

namespace farfield::wave::detail {

template <class Real, std::size_t Rank>
class Sources {
public:
  using Number = Wide<Real>;

  Sources(const Options<Real, Rank>& options, const Medium<Real, Rank>& medium,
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
  }

  /// Adds the terms of one step to a field that is stored in multiples of `unit`.
  void inject(View<Real, Rank> field, Index step, const Number& unit) const {
    const Number standard = sources_.empty() ? Number(0) : ricker<Number>(cycles_per_step_ * step);
    for (std::size_t s = 0; s < sources_.size(); ++s) {
      const auto& [position, amplitude, wavelet] = sources_[s];
      if (wavelet.empty())
        points_[s].add(field, amplitude / unit * standard);
      else if (step < std::ssize(wavelet))
        points_[s].add(field, amplitude * wavelet[static_cast<std::size_t>(step)] / unit);
    }
  }

  Number peak = 0;  ///< The most that one source adds in one step.
  Number total = 0; ///< A bound on all that they ever add.

private:
  Number cycles_per_step_;
  std::vector<Source<Real, Rank>> sources_;
  std::vector<Point<Real, Rank>> points_;
};

/// A receiver on a cut is recorded in shares, one on each rank, which are summed on demand.
template <class Real, std::size_t Rank>
class Receivers {
public:
  Receivers(const Options<Real, Rank>& options, const Layout<Rank>& layout,
            const Sides<Real, Rank>& sides)
      : count_(std::ssize(options.receivers)) {
    for (std::size_t r = 0; r < options.receivers.size(); ++r) {
      const Point<Real, Rank> point(Role::receiver, r, options.receivers[r], options.spacing,
                                    layout, sides);
      if (!point.is_here()) continue;
      points_.push_back(point);
      numbers_.push_back(static_cast<Index>(r));
    }
  }

  void record(View<const Real, Rank> field) {
    for (const Point<Real, Rank>& point : points_) samples.push_back(point.read(field));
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
  Index count_;
  std::vector<Point<Real, Rank>> points_;
  std::vector<Index> numbers_;
};

} // namespace farfield::wave::detail
