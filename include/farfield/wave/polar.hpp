#pragma once
/// Waves round a circular body, on a polar grid that ends at an adaptive open boundary.

#include <farfield/dsl/real_number.hpp>
#include <farfield/wave/boundary/one_way_options.hpp>
#include <farfield/wave/detail/medium.hpp>
#include <farfield/wave/detail/polar_stages.hpp>
#include <farfield/wave/detail/watch.hpp>

namespace farfield::wave {

template <class Real>
struct PolarOptions {
  Real inner_radius = 1; ///< Of the body, on which u = 0.
  Real spacing = 1;      ///< Between rings.
  Index rings = 0;       ///< Those of the model; the boundary adds its own outside them.
  Index angles = 0;      ///< Nodes on each ring.
  Real speed = 1;
  Real frequency = 0;   ///< The dominant one of the waves.
  bool adaptive = true; ///< If false, k stays along the radius: one factor is then T + c N.
};

/// u_tt = c² ∇²u in an annulus, to second order, with `Factors` of Zou's factors on its rim.
/// Fields are indexed [ring, angle].
template <class Real, int Factors>
  requires(Factors == 1 || Factors == 2)
class PolarSimulation {
public:
  /// As many at either order, so that the direction is seen at the same depth.
  static constexpr Index added_cells = 5;

  /// Starts from u = `initial(x, y)` at rest. The time step is 4/5 of the largest stable one.
  template <std::invocable<Real, Real> Initial>
  PolarSimulation(const PolarOptions<Real>& options, const Initial& initial)
      : options_(checked(options)), rim_(options.rings - 1 + added_cells),
        grid_(Box<2>::of_shape({rim_ + 1, options.angles})) {
    using std::abs, std::cos, std::sin, std::sqrt;
    dtheta_ = 2 * farfield::detail::pi<Real>() / options.angles;
    for (Index i = 0; i <= rim_; ++i) radii_.push_back(options.inner_radius / options.spacing + i);
    const Real arc = radii_[1] * dtheta_;
    courant_ = 4 * arc / (5 * sqrt(1 + arc * arc));
    u_.fill(Field<Real, 2>(grid_, 1));
    v_.fill(Field<Real, 2>(rings(rim_ - 2 * Index{Factors}, rim_ + 1), Factors));
    for (auto* row : {&energy_, &flux_, &mean_energy_, &mean_flux_, &kt_})
      *row = Field<Real, 2>(watched(), detail::polar::smoothing_reach);

    for_each_point(rings(1, options.rings), [&](const Indices<2>& p) {
      const Real r = radii_[static_cast<std::size_t>(p[0])] * options.spacing,
                 theta = p[1] * dtheta_;
      const Real value = u_[0][p] = initial(Real(r * cos(theta)), Real(r * sin(theta)));
      if (value != 0 && !detail::is_positive<Real>(abs(value)))
        throw InputError("the initial field at node ", detail::spelled(p), " is ", value);
      unit_ = std::max<Real>(unit_, abs(value));
    });
    if (unit_ == 0) unit_ = 1;
    for_each_point(grid_, [&](const Indices<2>& p) { u_[0][p] /= unit_; });
    wrap(u_[0]);
    // At rest the levels before and after are equal: each is half of a step from a zero level.
    sweep_interior(u_[2], u_[0], u_[1]);
    for_each_point(grid_, [&](const Indices<2>& p) { u_[2][p] = u_[1][p] / 2; });
  }

  /// Throws NumericalError if the field blows up.
  void advance(Index steps = 1) {
    const FlushSubnormals flush;
    for (; steps > 0; --steps) {
      const auto before = level(u_, -1), now = level(u_, 0), next = level(u_, 1);
      sweep_interior(before, now, next);
      if (options_.adaptive) estimate_direction(before, now, next);
      impose(next);
      wrap(next);
      ++steps_;
      if (steps_ % 64 == 0 && detail::count_beyond<Real, 2>(next, Real(1000 * steps_)) > 0)
        throw NumericalError("the run blew up at step ", steps_);
    }
  }

  /// A copy of the present field on the model's rings.
  [[nodiscard]] Field<Real, 2> field() const {
    Field<Real, 2> result(rings(0, options_.rings));
    const auto now = u_[static_cast<std::size_t>(steps_ % 3)].view();
    for_each_point(result.box(), [&](const Indices<2>& p) { result[p] = unit_ * now[p]; });
    return result;
  }

  [[nodiscard]] Index steps() const { return steps_; }
  [[nodiscard]] Real dt() const { return courant_ * options_.spacing / options_.speed; }

private:
  using Plane = View<Real, 2>;

  static PolarOptions<Real> checked(const PolarOptions<Real>& options) {
    detail::require_positive(options.inner_radius, "the inner radius");
    detail::require_positive(options.spacing, "the spacing");
    detail::require_positive(options.speed, "the speed");
    detail::require_positive(options.frequency, "the frequency");
    if (options.rings < 3 || options.angles < 16)
      throw InputError("a polar grid needs 3 rings of 16 nodes, not ", options.rings, " of ",
                       options.angles);
    return options;
  }

  [[nodiscard]] Box<2> rings(Index from, Index to) const { return grid_.with(0, from, to); }
  [[nodiscard]] Box<2> watched() const { return rings(rim_ - 4, rim_ - 3); }

  template <std::size_t Count>
  Plane level(std::array<Field<Real, 2>, Count>& levels, Index ahead) const {
    return levels[static_cast<std::size_t>(steps_ + ahead + Index{Count}) % Count].view();
  }

  /// Fills the halo along the circle.
  void wrap(Plane array) const {
    const Index n = options_.angles;
    for_each_point(array.box().with(1, array.box().lower[1], 0), [&](const Indices<2>& p) {
      array[p] = array(p[0], p[1] + n);
      array(p[0], n - 1 - p[1]) = array(p[0], -1 - p[1]);
    });
  }

  template <const Update& stage, class... Bindings>
  void run(const Box<2>& box, const Bindings&... bindings) const {
    sweep<stage, "r", "theta">(box, let<"r"> = along<0>(radii_), let<"c"> = courant_, let<"dr"> = 1,
                               let<"dtheta"> = dtheta_, bindings...);
  }

  void sweep_interior(Plane before, Plane now, Plane next) const {
    run<detail::polar::interior>(rings(1, rim_), let<"u"> = levels(before, now, next));
  }

  void estimate_direction(Plane before, Plane now, Plane next) {
    using std::sqrt;
    run<detail::polar::observe>(watched(), let<"u"> = levels(before, now, next),
                                let<"energy"> = energy_, let<"flux"> = flux_);
    const auto follow = [&](Plane sample, Plane mean) {
      wrap(sample);
      run<detail::polar::follow>(watched(), let<"sample"> = sample, let<"mean"> = mean);
    };
    follow(energy_, mean_energy_);
    follow(flux_, mean_flux_);
    const Real least = Real(OneWayOptions{}.least_normal);
    run<detail::polar::aim>(watched(), let<"kt"> = kt_, let<"energy"> = mean_energy_,
                            let<"flux"> = mean_flux_, let<"widest"> = Real(sqrt(1 - least * least)),
                            let<"tiny"> = std::numeric_limits<Real>::min());
  }

  /// As on a straight side, the condition acts on the field summed over time.
  void impose(Plane next) {
    std::array<Plane, Factors + 1> history;
    for (Index ahead = 1 - Factors; Plane & plane : history) plane = level(v_, ahead++);
    const Real cycles = options_.frequency * dt();
    const auto damping = OneWayOptions{}.damping;
    const auto sums = let<"v"> = levels(history);
    const auto retention = let<"retention"> = Real(1 - cycles / 2);
    const Box<2> rim = rings(rim_, rim_ + 1);
    run<detail::polar::sum<Factors>>(rings(rim_ - 2 * Index{Factors}, rim_), sums, retention,
                                     let<"u"> = next);
    run<detail::polar::impose<Factors>>(
        rim, sums, let<"kt"> = along<1>(kt_.view().slice(0, watched().lower[0])),
        let<"radius"> = radii_.back(), let<"damping1"> = Real(Real(damping[0]) * cycles),
        let<"damping2"> = Real(Real(damping[1]) * cycles));
    run<detail::polar::release<Factors>>(rim, sums, retention, let<"u"> = next);
    wrap(history.back());
  }

  PolarOptions<Real> options_;
  Index rim_, steps_ = 0;
  Box<2> grid_;
  std::vector<Real> radii_;
  Real dtheta_{}, courant_{}, unit_{};
  std::array<Field<Real, 2>, 3> u_;
  std::array<Field<Real, 2>, Factors + 1> v_;
  Field<Real, 2> energy_, flux_, mean_energy_, mean_flux_, kt_;
};

} // namespace farfield::wave
