#pragma once
/// The speeds of a run, checked and turned into squared Courant numbers.

#include <farfield/wave/detail/layout.hpp>
#include <farfield/wave/options.hpp>

namespace farfield::wave::detail {

template <class Real>
bool is_positive(const Real& x) {
  return x > 0 && x <= std::numeric_limits<Real>::max();
}

template <class Real>
void require_positive(const Real& x, const char* what) {
  if (!is_positive(x)) throw InputError(what, " must be positive and finite, not ", x);
}

template <class Real>
struct SpeedRange {
  Real slowest, fastest;
};

template <class Real, std::size_t Rank>
class Medium {
public:
  using Number = Wide<Real>;

  /// The speeds are read straight into the array that the kernel uses, so no copy is ever held.
  Medium(const Model<Real, Rank>& model, const Layout<Rank>& layout,
         const Options<Real, Rank>& options)
      : spacing(options.spacing), ranks_(options.ranks) {
    using std::sqrt;
    require_positive(spacing, "the spacing");
    const Box<Rank> mine = layout.owned.intersected(layout.model);
    mpi::together(ranks_, [&] {
      values_ = Field<Real, Rank>(layout.swept(), layout.overhang);
      model.read(values_.view().within(mine));
      check(mine);
    });
    speeds = range_on(layout.model, layout);
    dt_limit = sqrt(options.order.limit_squared().template as<Number>()) *
               (options.spacing / speeds.fastest);
    dt = options.dt.value_or(dt_limit * 4 / 5);
    require_positive(dt, "the time step");
    if (dt > dt_limit * (1 + 4 * std::numeric_limits<Number>::epsilon()))
      throw InputError("the time step ", dt, " is unstable: with the spacing ", options.spacing,
                       ", the greatest speed ", speeds.fastest, " and order ", 2 * layout.radius,
                       " it must not exceed ", dt_limit);
    highest_frequency = speeds.slowest / options.spacing /
                        (ricker_bandwidth * options.order.least_points()).template as<Number>();
    frequency = options.frequency.value_or(highest_frequency * 5 / 8);
    require_positive(frequency, "the frequency");
    const Number per_speed = dt / options.spacing;
    for_each_row(values_.view().within(mine), [&](Real* row, Index length) {
      for (Index i = 0; i < length; ++i) row[i] = Real(row[i] * per_speed * (row[i] * per_speed));
    });
    continue_outwards(mine, layout.owned);
  }

  [[nodiscard]] View<const Real, Rank> courant_squared() const { return values_.view(); }
  [[nodiscard]] std::size_t bytes() const { return values_.bytes(); }

  /// The least and greatest entry on a box, over all ranks.
  [[nodiscard]] SpeedRange<Real> range_on(const Box<Rank>& box, const Layout<Rank>& layout) const {
    Real least = std::numeric_limits<Real>::max(), most = 0;
    for_each_row(values_.view().within(box.intersected(layout.owned)),
                 [&](const Real* row, Index length) {
                   for (Index i = 0; i < length; ++i) {
                     least = std::min(least, row[i]);
                     most = std::max(most, row[i]);
                   }
                 });
    return {-mpi::greatest<Real>(ranks_, -least), mpi::greatest(ranks_, most)};
  }

  SpeedRange<Real> speeds{};
  Number dt{}, dt_limit{}, frequency{}, highest_frequency{}, spacing;

private:
  void check(const Box<Rank>& box) const {
    const auto values = values_.view();
    for_each_point(box, [&](const Indices<Rank>& p) {
      if (!is_positive(values[p]))
        throw InputError("the speed at node ", spelled(p), " is ", values[p],
                         "; speeds must be positive and finite");
    });
  }

  void continue_outwards(Box<Rank> known, const Box<Rank>& owned) {
    const auto values = values_.view();
    for (const Side side : all_sides<Rank>) {
      const Index edge = outermost(known, side);
      while (outermost(known, side) != outermost(owned, side)) {
        known = extended(known, side, 1);
        for_each_point(layer(known, side.axis, outermost(known, side)), [&](Indices<Rank> p) {
          Real& added = values[p];
          p[side.axis] = edge;
          added = values[p];
        });
      }
    }
  }

  std::reference_wrapper<mpi::Communicator> ranks_;
  Field<Real, Rank> values_;
};

} // namespace farfield::wave::detail
