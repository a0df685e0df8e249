#pragma once
/// A one-way condition at work on one side.

#include <farfield/wave/boundary/detail/one_way_kernels.hpp>

namespace farfield::wave::detail {

template <class Real, std::size_t Rank>
class OneWaySide final : public Boundary<Real, Rank> {
  using Scalar = Wide<Real>;
  using Kernels = OneWayKernels<Scalar, Rank>;

  /// On a line the sweeps are so short that starting them counts.
  static constexpr Index tile_nodes = Rank == 2 ? 4096 : 1024;

public:
  /// `estimator` is of the type for which the kernels were made.
  FARFIELD_SETUP OneWaySide(const Site<Real, Rank>& site, const Kernels& kernels,
                            const void* estimator, const OneWayOptions& options,
                            const OwnValues& own, const std::string& name)
      : kernels_(kernels), order_(kernels.form.order),
        added_(one_way_thickness(order_, site.radius).added), imposed_(site.radius),
        strip_(site, one_way_thickness(order_, site.radius), name, tile_nodes),
        ends_(strip_, site.exchange, order_, extrapolation_degree(kernels.form)),
        directions_(strip_, site, options.angles, kernels.form.turned,
                    adaptive() ? options.least_normal : 1e-3, taper_of(kernels.form)),
        estimation_(adaptive()
                        ? kernels.estimation(estimator, {strip_, site.exchange, site.frequency,
                                                         added_ + 1 - imposed_ - estimator_depth})
                        : nullptr),
        damping_(strip_.face().with(0, 0, order_)),
        released_(adaptive() ? imposed_rows(strip_.face()) : Box<Rank>{}),
        levels_(static_cast<std::size_t>(order_) + 1,
                Field<Scalar, Rank>(strip_.with_halo(1, added_ + 1, order_))),
        sums_(static_cast<std::size_t>(adaptive() ? smoothness(order_) - 1 : 0),
              Field<Scalar, Rank>(strip_.face().with(0, 1, added_ + 1))),
        own_(own), unit_speed_(site.unit_speed) {
    check_feet(site.fastest, options, name);
    if (kernels.form.curved && strip_.unwarped() != strip_.whole())
      throw InputError(name, " is unstable next to a reflectionless layer; use a CPML there, or "
                             "factors of first order");
    set_damping(site, options);
    if (kernels.turn != nullptr) (directions_.*kernels.turn)(strip_.face());
  }

  void impose(View<Real, Rank> next, Index step) override {
    const View<Real, Rank> u = strip_.frame(next);
    const View<Scalar, Rank> v = at_level(levels_, step + 1);
    SumArrays<Scalar, Rank> summed{v, at_level(levels_, step), released_, {}, retention_};
    for (std::size_t m = 0; m < sums_.size(); ++m) summed.sums[m] = sums_[m];
    const int team = strip_.threads(100 * added_);
    strip_.for_each_tile(team, [&](const Box<Rank>& tile, int) {
      const Box<Rank> inner = tile.with(0, 1, added_ + 1 - imposed_);
      gather(inner, v, u);
      if (!adaptive()) return;
      // The estimator's rows come from the strip, which is contiguous, if that has them.
      const View<Scalar, Rank> probe = estimation_->probe(step);
      const Box<Rank> rows = tile.with(0, probe.box().lower[0], probe.box().upper[0]);
      if (v.box().covers(rows))
        copy_rows(rows, probe, v);
      else
        gather(rows, probe, u);
      kernels_.sum(inner, summed);
    });
    if (adaptive()) estimation_->average(directions_, step);
    strip_.for_each_tile(team, [&](const Box<Rank>& tile, int) {
      if (adaptive()) estimation_->aim(tile, directions_);
      if (adaptive() && kernels_.turn != nullptr) (directions_.*kernels_.turn)(tile);
      solve(imposed_rows(tile), step);
      if (adaptive()) kernels_.release(imposed_rows(tile), summed);
      pair_up(imposed_rows(tile), adaptive() ? summed.u : v, u,
              [](const Scalar& from, Real& to) { to = static_cast<Real>(from); });
    });
    ends_.fill(v);
    newest_ = step + 1;
    last_sum_.reset();
  }

  [[nodiscard]] FARFIELD_SETUP BoundaryState<Real, Rank> state() override {
    BoundaryState<Real, Rank> arrays;
    for (auto& level : levels_) arrays.wide.push_back(level.view());
    for (auto& sum : sums_) arrays.wide.push_back(sum.view());
    if (!adaptive()) return arrays;
    // Stored runs hold the last sum, although it is the newest level again.
    if (!last_sum_) {
      last_sum_.emplace(strip_.face().with(0, 1, added_ + 1));
      copy_rows(last_sum_->box(), last_sum_->view(), at_level(levels_, newest_));
    }
    arrays.wide.push_back(last_sum_->view());
    estimation_->list_state(arrays.wide);
    return arrays;
  }

  [[nodiscard]] std::size_t bytes() const override {
    std::size_t total = directions_.bytes() + damping_.bytes() + released_.bytes() +
                        (adaptive() ? estimation_->bytes() : 0) +
                        (last_sum_ ? last_sum_->bytes() : 0);
    for (const auto& sum : sums_) total += sum.bytes();
    return total + levels_.size() * levels_[0].bytes();
  }

private:
  [[nodiscard]] bool adaptive() const { return kernels_.estimation != nullptr; }

  [[nodiscard]] Box<Rank> imposed_rows(const Box<Rank>& tile) const {
    return tile.with(0, added_ + 1 - imposed_, added_ + 1);
  }

  FARFIELD_SETUP void check_feet(const Real& fastest, const OneWayOptions& options,
                                 const std::string& name) const {
    OneWayInputs<double, double> inputs{
        static_cast<double>(fastest), {}, static_cast<double>(unit_speed_), own_};
    for (std::size_t j = 0; j <= most_factors; ++j) {
      const double angle = j == 0 ? 0 : radians(options.angles[j - 1]);
      inputs.directions[j][0] = std::cos(angle);
      inputs.directions[j][1] = std::sin(angle);
    }
    const auto [shallowest, deepest] = kernels_.feet(inputs);
    if (!(shallowest > 0))
      throw InputError(name, " is unstable: a factor carries waves outwards at ", shallowest,
                       " cells per step, which must be positive");
    if (!(deepest <= deepest_foot(order_)))
      throw InputError(name, " is unstable at this time step: a factor carries waves ", deepest,
                       " cells per step, and the limit is ", deepest_foot(order_));
  }

  FARFIELD_SETUP void set_damping(const Site<Real, Rank>& site, const OneWayOptions& options) {
    Scalar frequency = site.frequency;
    if (order_ >= 3)
      frequency = std::max<Scalar>(frequency, site.fastest / Scalar(longest_wavelength));
    retention_ = 1 - Scalar(sum_leak) * frequency;
    const bool fades = taper_of(kernels_.form).away > 0;
    for_each_point(damping_.box(), [&](const Indices<Rank>& point) {
      Scalar gain = 1 + Scalar(options.damping[static_cast<std::size_t>(point[0])]) * frequency;
      for (std::size_t axis = 1; axis < Rank && fades && point[0] >= 2; ++axis) {
        const auto [lower, upper] = distances_to_ends(strip_.whole(), point, axis);
        gain /= evaluate<corner_fade>(let<"cells"> = Scalar(std::min(lower, upper)));
      }
      damping_[point] = gain - 1;
    });
  }

  void solve(const Box<Rank>& box, Index step) {
    View<Scalar, Rank> history[most_factors + 1];
    for (int k = 0; k <= order_; ++k) history[k] = at_level(levels_, step + 1 - order_ + k);
    typename Kernels::Row damping[most_factors];
    for (int j = 0; j < order_; ++j) damping[j] = profile(row(damping_, j));
    typename Kernels::Inputs inputs{
        profile(kernels_.dispersive ? directions_.speed() : directions_.courant()),
        {},
        unit_speed_,
        own_};
    for (int j = 0; j <= kernels_.form.turned; ++j)
      for (std::size_t axis = 0; axis < Rank; ++axis)
        inputs.directions[j][axis] = profile(directions_.component(j, axis));
    kernels_.solve(box, history, damping, inputs);
  }

  const Kernels& kernels_;
  int order_;
  Index added_, imposed_;
  Strip<Rank> strip_;
  Ends<Scalar, Rank> ends_;
  Directions<Scalar, Rank> directions_;
  std::unique_ptr<AnyEstimation<Scalar, Rank>> estimation_;
  Field<Scalar, Rank> damping_, released_;
  std::vector<Field<Scalar, Rank>> levels_, sums_;
  std::optional<Field<Scalar, Rank>> last_sum_;
  OwnValues own_;
  Scalar unit_speed_, retention_ = 0;
  Index newest_ = 0;
};

} // namespace farfield::wave::detail
