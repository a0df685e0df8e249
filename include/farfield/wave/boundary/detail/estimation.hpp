#pragma once
/// An estimator at work on one side.

#include <farfield/wave/boundary/detail/directions.hpp>

#include <limits>

namespace farfield::wave::detail {

inline void check(const Averaging& averaging) {
  if (!(averaging.memory >= 0 && std::isfinite(averaging.memory)))
    throw InputError("an estimator's memory cannot be ", averaging.memory, " cells");
  if (averaging.passes < 0 || averaging.passes > 8)
    throw InputError("an estimator smooths in 0 to 8 passes, not ", averaging.passes);
}

inline void check(const NormalIncidence&) {}
inline void check(const EnergyFlux& estimator) { check(estimator.averaging); }

inline void check(const GradientDirection& estimator) {
  check(estimator.averaging);
  if (!(estimator.blend >= 0 && estimator.blend <= 1))
    throw InputError("an estimator's blend lies in [0, 1], not ", estimator.blend);
}

inline void check(const Dispersive& estimator) {
  check(estimator.averaging);
  if (!(estimator.cutoff >= 0 && std::isfinite(estimator.cutoff)))
    throw InputError("a cutoff frequency cannot be ", estimator.cutoff);
}

/// The array for time level `level` among those that take turns.
template <class Scalar, std::size_t Rank>
View<Scalar, Rank> at_level(std::vector<Field<Scalar, Rank>>& ring, Index level) {
  const Index count = std::ssize(ring);
  return ring[static_cast<std::size_t>((level + count) % count)].view();
}

/// What an estimator is told of its side.
template <class Scalar, std::size_t Rank>
struct EstimatorSite {
  const Strip<Rank>& strip;
  const StripExchange<Scalar, Rank>& exchange;
  Scalar frequency;
  Index outermost; ///< It looks at this row, and at those inside it that it needs.
};

/// Any estimator at work.
template <class Scalar, std::size_t Rank>
class AnyEstimation {
public:
  AnyEstimation() = default;
  AnyEstimation(const AnyEstimation&) = delete;
  AnyEstimation& operator=(const AnyEstimation&) = delete;
  virtual ~AnyEstimation() = default;

  /// The array that is to get the field at time level `step` + 1, on all its rows.
  virtual View<Scalar, Rank> probe(Index step) = 0;
  virtual void average(Directions<Scalar, Rank>& directions, Index step) = 0;
  virtual void aim(const Box<Rank>& tile, Directions<Scalar, Rank>& directions) const = 0;
  virtual void list_state(std::vector<View<Scalar, Rank>>& arrays) = 0;
  [[nodiscard]] virtual std::size_t bytes() const = 0;
};

template <class Estimator, class Scalar, std::size_t Rank>
class Estimation final : public AnyEstimation<Scalar, Rank> {
public:
  static AnyEstimation<Scalar, Rank>* make(const void* estimator,
                                           const EstimatorSite<Scalar, Rank>& site) {
    return new Estimation(*static_cast<const Estimator*>(estimator), site);
  }

  FARFIELD_SETUP Estimation(const Estimator& estimator, const EstimatorSite<Scalar, Rank>& site)
      : estimator_(estimator), face_(site.strip.face()), whole_(site.strip.whole()),
        exchange_(site.exchange), ends_(site.strip, site.exchange, 1, 0),
        rows_(face_.with(0, site.outermost + 1 - Estimator::rows, site.outermost + 1)),
        reach_((Index{1} << estimator.averaging.passes) - 1),
        probes_(3, Field<Scalar, Rank>(site.strip.with_halo(rows_.lower[0], rows_.upper[0], 1))),
        means_(site.strip.with_halo(0, moments, reach_)), scratch_(2, means_) {
    if constexpr (dispersive)
      cutoff_ = Scalar(2 * std::numbers::pi * estimator.cutoff) * site.frequency;
    if constexpr (blends) blend_ = estimator.blend;
  }

  View<Scalar, Rank> probe(Index step) override { return at_level(probes_, step + 1); }

  /// Averages what has been observed, over time and then along the side.
  void average(Directions<Scalar, Rank>& directions, Index step) override {
    ends_.fill(at_level(probes_, step + 1));
    const double memory = std::max(estimator_.averaging.memory, 1e-9);
    sweep_facing<sample_stage<Estimator, Rank>>(
        rows_.with(0, rows_.upper[0] - 1, rows_.upper[0]),
        let<"u"> = levels(at_level(probes_, step - 1), at_level(probes_, step),
                          at_level(probes_, step + 1)),
        let<"weight"> = row(means_, 0), let<"flux_t"> = row(means_, 1),
        let<"flux_s"> = row(means_, Rank - 1), let<"level"> = row(means_, moments - 1),
        let<"c"> = directions.courant(), let<"forgetting"> = Scalar(1 / memory),
        let<"blend"> = blend_, let<"cutoff"> = cutoff_, let<"tiny"> = tiny_);
    if (exchange_) exchange_(means_.view(), reach_);
    smooth();
  }

  void aim(const Box<Rank>& tile, Directions<Scalar, Rank>& directions) const override {
    directions.template store<aim_stage<Rank, dispersive>>(
        tile, 0, let<"weight"> = row(smooth_, 0), let<"flux_t"> = row(smooth_, 1),
        let<"flux_s"> = row(smooth_, Rank - 1), let<"level"> = row(smooth_, moments - 1),
        let<"c"> = directions.courant(), let<"phase_speed"> = directions.speed(),
        let<"tiny"> = tiny_);
  }

  FARFIELD_SETUP void list_state(std::vector<View<Scalar, Rank>>& arrays) override {
    for (auto& level : probes_) arrays.push_back(level.view());
    arrays.push_back(means_.view());
  }

  [[nodiscard]] std::size_t bytes() const override {
    return 3 * (probes_[0].bytes() + means_.bytes());
  }

private:
  static constexpr bool dispersive = std::same_as<Estimator, Dispersive>;
  static constexpr bool blends = std::same_as<Estimator, GradientDirection>;
  static constexpr Index moments = Rank + (dispersive ? 1 : 0);

  /// Every pass leaves zero past the ends of the side, and needs less of the halo than the last.
  void smooth() {
    smooth_ = means_.view();
    if (face_.empty()) return;
    Box<Rank> needed = face_.grown(reach_);
    std::size_t turn = 0;
    for (std::size_t axis = 1; axis < Rank; ++axis)
      for (Index cells = 1; cells <= reach_; cells *= 2) {
        needed = needed.with(axis, needed.lower[axis] + cells, needed.upper[axis] - cells);
        const View<Scalar, Rank> from = std::exchange(smooth_, scratch_[turn++ % 2].view());
        sweep_facing<smooth_stage>(needed.intersected(whole_).with(0, 0, moments),
                                   let<"smooth"> = smooth_,
                                   let<"left"> = shifted(from, axis, -cells), let<"middle"> = from,
                                   let<"right"> = shifted(from, axis, cells));
      }
  }

  Estimator estimator_;
  Box<Rank> face_, whole_;
  typename Ends<Scalar, Rank>::Exchange exchange_;
  Ends<Scalar, Rank> ends_;
  Box<Rank> rows_;
  Index reach_;
  Scalar blend_ = 0, cutoff_ = 0;
  Scalar tiny_ = 16 * std::numeric_limits<Scalar>::min(); ///< so that its inverse is finite
  std::vector<Field<Scalar, Rank>> probes_;
  Field<Scalar, Rank> means_;
  std::vector<Field<Scalar, Rank>> scratch_;
  View<Scalar, Rank> smooth_;
};

} // namespace farfield::wave::detail
