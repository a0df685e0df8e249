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
template <class Array, std::size_t Count>
auto at_level(std::array<Array, Count>& ring, Index level) {
  return ring[static_cast<std::size_t>(level + Index{Count}) % Count].view();
}

template <class Estimator, class Scalar, std::size_t Rank>
class Estimation {
public:
  /// The estimator looks at the row `outermost`, and those inside it that it needs.
  template <class Real>
  Estimation(const Estimator& estimator, const Strip<Rank>& strip, const Site<Real, Rank>& site,
             Index outermost)
      : estimator_(estimator), face_(strip.face()), whole_(strip.whole()), exchange_(site.exchange),
        ends_(strip, site.exchange, 1, 0),
        rows_(face_.with(0, outermost + 1 - Estimator::rows, outermost + 1)),
        reach_((Index{1} << estimator.averaging.passes) - 1),
        means_(strip.with_halo(0, moments, reach_)), scratch_{means_, means_} {
    probes_.fill(Field<Scalar, Rank>(strip.with_halo(rows_.lower[0], rows_.upper[0], 1)));
    if constexpr (dispersive)
      cutoff_ = Scalar(2 * std::numbers::pi * estimator.cutoff) * site.frequency;
    if constexpr (blends) blend_ = estimator.blend;
  }

  /// Keeps a tile of the field `u` at time level `step` + 1: from its copy in a strip, which is
  /// contiguous, if that has the rows.
  template <class Real>
  void observe(const Box<Rank>& tile, const View<Real, Rank>& u, const View<Scalar, Rank>& copy,
               Index step) {
    const Box<Rank> rows = tile.with(0, rows_.lower[0], rows_.upper[0]);
    if (copy.box().covers(rows))
      gather(rows, at_level(probes_, step + 1), copy);
    else
      gather(rows, at_level(probes_, step + 1), u);
  }

  /// Averages what has been observed, over time and then along the side.
  void average(Directions<Scalar, Rank>& directions, Index step) {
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

  void aim(const Box<Rank>& tile, Directions<Scalar, Rank>& directions) const {
    directions.template store<aim_stage<Rank, dispersive>>(
        tile, 0, let<"weight"> = row(smooth_, 0), let<"flux_t"> = row(smooth_, 1),
        let<"flux_s"> = row(smooth_, Rank - 1), let<"level"> = row(smooth_, moments - 1),
        let<"c"> = directions.courant(), let<"phase_speed"> = directions.speed(),
        let<"tiny"> = tiny_);
  }

  void list_state(std::vector<View<Scalar, Rank>>& arrays) {
    for (auto& probe : probes_) arrays.push_back(probe.view());
    arrays.push_back(means_.view());
  }

  [[nodiscard]] std::size_t bytes() const { return 3 * (probes_[0].bytes() + means_.bytes()); }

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
  std::array<Field<Scalar, Rank>, 3> probes_;
  Field<Scalar, Rank> means_;
  std::array<Field<Scalar, Rank>, 2> scratch_;
  View<Scalar, Rank> smooth_;
};

template <class Scalar, std::size_t Rank>
class Estimation<NormalIncidence, Scalar, Rank> {
public:
  explicit Estimation(const auto&...) {}
  void list_state(const auto&) const {}
  [[nodiscard]] std::size_t bytes() const { return 0; }
};

} // namespace farfield::wave::detail
