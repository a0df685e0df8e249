#pragma once
/// A one-way condition at work on one side.

#include <farfield/kernel/evaluate.hpp>
#include <farfield/wave/boundary/detail/estimation.hpp>
#include <farfield/wave/boundary/detail/one_way_stages.hpp>
#include <farfield/wave/boundary/one_way_options.hpp>

namespace farfield::wave::detail {

template <const Expression& condition, class Estimator, class Real, std::size_t Rank>
class OneWaySide final : public Boundary<Real, Rank> {
  using Scalar = Wide<Real>;
  static constexpr int order = order_of(condition);
  static constexpr int turned = turned_directions(condition);
  static constexpr bool adaptive = !std::same_as<Estimator, NormalIncidence>;
  static constexpr Taper taper = taper_of(condition);
  static constexpr int end_degree = extrapolation_degree(condition);
  static constexpr int sums = adaptive ? smoothness(order) : 0;
  /// On a line the sweeps are so short that starting them counts.
  static constexpr Index tile_nodes = Rank == 2 ? 4096 : 1024;

public:
  OneWaySide(const Site<Real, Rank>& site, const Estimator& estimator, const OneWayOptions& options,
             const std::string& name)
      : added_(one_way_thickness(order, site.radius).added), imposed_(site.radius),
        strip_(site, one_way_thickness(order, site.radius), name, tile_nodes),
        ends_(strip_, site.exchange, order, end_degree),
        directions_(strip_, site, {options.angles.begin(), options.angles.begin() + turned},
                    adaptive ? options.least_normal : 1e-3, taper),
        estimation_(estimator, strip_, site, added_ + 1 - imposed_ - estimator_depth),
        damping_(strip_.face().with(0, 0, order)),
        released_(adaptive ? imposed_rows(strip_.face()) : Box<Rank>{}) {
    check_feet(site.fastest, options, name);
    if (constexpr bool curved = has_second_order_factor(condition);
        curved && strip_.unwarped() != strip_.whole())
      throw InputError(name, " is unstable next to a reflectionless layer; use a CPML there, or "
                             "factors of first order");
    levels_.fill(Field<Scalar, Rank>(strip_.with_halo(1, added_ + 1, order)));
    sums_.fill(Field<Scalar, Rank>(strip_.face().with(0, 1, added_ + 1)));
    Scalar frequency = site.frequency;
    if (order >= 3)
      frequency = std::max<Scalar>(frequency, site.fastest / Scalar(longest_wavelength));
    retention_ = 1 - Scalar(sum_leak) * frequency;
    for_each_point(damping_.box(), [&](const Indices<Rank>& point) {
      Scalar gain = 1 + Scalar(options.damping[static_cast<std::size_t>(point[0])]) * frequency;
      for (std::size_t axis = 1; axis < Rank && taper.away > 0 && point[0] >= 2; ++axis)
        gain /= evaluate<corner_fade>(let<"cells"> = Scalar(std::ranges::min(
                                          distances_to_ends(strip_.whole(), point, axis))));
      damping_[point] = gain - 1;
    });
    if constexpr (turned > 0) directions_.turn(strip_.face());
  }

  void impose(View<Real, Rank> next, Index step) override {
    const View<Real, Rank> u = strip_.frame(next);
    const View<Scalar, Rank> v = at_level(levels_, step + 1);
    const int team = strip_.threads(100 * added_);
    strip_.for_each_tile(team, [&](const Box<Rank>& tile, int) {
      const Box<Rank> inner = tile.with(0, 1, added_ + 1 - imposed_);
      gather(inner, v, u);
      if constexpr (adaptive) {
        estimation_.observe(tile, u, v, step);
        through_sums<sum_stage<sums>>(inner, step);
      }
    });
    if constexpr (adaptive) estimation_.average(directions_, step);
    strip_.for_each_tile(team, [&](const Box<Rank>& tile, int) {
      if constexpr (adaptive) estimation_.aim(tile, directions_);
      if constexpr (adaptive && turned > 0) directions_.turn(tile);
      solve(imposed_rows(tile), step);
      if constexpr (adaptive) through_sums<release_stage<sums>>(imposed_rows(tile), step);
      pair_up(imposed_rows(tile), adaptive ? released_.view() : v, u,
              [](const Scalar& from, Real& to) { to = static_cast<Real>(from); });
    });
    ends_.fill(v);
    newest_ = step + 1;
    last_sum_ = {};
  }

  [[nodiscard]] BoundaryState<Real, Rank> state() override {
    BoundaryState<Real, Rank> arrays;
    for (auto& level : levels_) arrays.wide.push_back(level.view());
    for (auto& sum : sums_) arrays.wide.push_back(sum.view());
    if constexpr (adaptive) {
      // Stored runs hold the last sum, although it is the newest level again.
      const Box<Rank> rows = strip_.face().with(0, 1, added_ + 1);
      if (last_sum_.box() != rows) {
        last_sum_ = Field<Scalar, Rank>(rows);
        gather(rows, last_sum_.view(), at_level(levels_, newest_));
      }
      arrays.wide.push_back(last_sum_.view());
    }
    estimation_.list_state(arrays.wide);
    return arrays;
  }

  [[nodiscard]] std::size_t bytes() const override {
    std::size_t total = directions_.bytes() + estimation_.bytes() + damping_.bytes() +
                        released_.bytes() + last_sum_.bytes();
    for (const auto& sum : sums_) total += sum.bytes();
    return total + levels_.size() * levels_[0].bytes();
  }

private:
  [[nodiscard]] Box<Rank> imposed_rows(const Box<Rank>& tile) const {
    return tile.with(0, added_ + 1 - imposed_, added_ + 1);
  }

  /// Calls `use` with the bindings of the directions, which `component(direction, axis)` gives.
  template <class Component, class Use>
  static auto with_directions(Component component, Use use) {
    return [&]<int... J>(std::integer_sequence<int, J...>) {
      return use((let<numbered("kn", J)> = component(J, 0))...,
                 (let<numbered("kt", J)> = component(J, 1))...,
                 (let<numbered("ks", J)> = component(J, 2))...);
    }(std::make_integer_sequence<int, turned + 1>{});
  }

  static void check_feet(const Real& fastest, const OneWayOptions& options,
                         const std::string& name) {
    const auto component = [&](int direction, std::size_t axis) {
      const double angle =
          direction == 0 ? 0 : radians(options.angles[static_cast<std::size_t>(direction) - 1]);
      return axis == 0 ? std::cos(angle) : axis == 1 ? std::sin(angle) : 0.0;
    };
    with_directions(component, [&](const auto&... directions) {
      const auto c = let<"c"> = static_cast<double>(fastest);
      const double shallowest = evaluate<foot_depth<condition, false>, double>(c, directions...);
      const double deepest = evaluate<foot_depth<condition, true>, double>(c, directions...);
      if (!(shallowest > 0))
        throw InputError(name, " is unstable: a factor carries waves outwards at ", shallowest,
                         " cells per step, which must be positive");
      if (!(deepest <= deepest_foot(order)))
        throw InputError(name, " is unstable at this time step: a factor carries waves ", deepest,
                         " cells per step, and the limit is ", deepest_foot(order));
    });
  }

  template <const Update& stage>
  void through_sums(const Box<Rank>& box, Index step) {
    const auto sum = [&](std::size_t m) {
      return m <= sums_.size() ? sums_[m - 1].view() : View<Scalar, Rank>(); // or else unused
    };
    sweep_facing<stage>(box, let<"v"> = at_level(levels_, step + 1),
                        let<"older"> = at_level(levels_, step), let<"u"> = released_,
                        let<"retention"> = retention_, let<"sum1"> = sum(1), let<"sum2"> = sum(2));
  }

  void solve(const Box<Rank>& box, Index step) {
    std::array<View<Scalar, Rank>, order + 1> history;
    Index level = step + 1 - order;
    for (auto& array : history) array = at_level(levels_, level++);
    const auto speed =
        profile(std::same_as<Estimator, Dispersive> ? directions_.speed() : directions_.courant());
    const auto damping = [&](int j) { return profile(row(damping_, std::min(j, order) - 1)); };
    with_directions(
        [&](int direction, std::size_t axis) {
          return profile(directions_.component(direction, axis));
        },
        [&](const auto&... directions) {
          sweep_facing<impose_stage<condition, Rank>>(
              box, let<"v"> = levels(history), let<"c"> = speed, let<"damping1"> = damping(1),
              let<"damping2"> = damping(2), let<"damping3"> = damping(3),
              let<"damping4"> = damping(4), directions...);
        });
  }

  Index added_, imposed_;
  Strip<Rank> strip_;
  Ends<Scalar, Rank> ends_;
  Directions<Scalar, Rank> directions_;
  Estimation<Estimator, Scalar, Rank> estimation_;
  Field<Scalar, Rank> damping_, released_, last_sum_;
  Index newest_ = 0;
  Scalar retention_ = 0;
  std::array<Field<Scalar, Rank>, order + 1> levels_;
  std::array<Field<Scalar, Rank>, std::max(sums - 1, 0)> sums_;
};

} // namespace farfield::wave::detail
