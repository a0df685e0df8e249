#pragma once
/// Fully nonlinear sloshing between two vertical walls, over an uneven bottom.

#include <farfield/curvilinear/solver.hpp>

namespace farfield::curvilinear {

/// The walls stand at x = 0 and x = length, and still water reaches y = 0.
template <class Real>
struct Basin {
  Real length = 1;
  std::function<Real(Real)> depth = [](const Real&) { return Real(1); };
  Real gravity = Real(981) / 100;
  Indices<2> shape{65, 17}; ///< Nodes along the tank, and from the bottom to the surface.

  /// Scheme 1 suits small waves only. It is not exact for a uniform vertical flow, and its error
  /// makes ripples grow wherever the water rises or falls fast.
  Placement scheme = Placement::cells;

  /// How fast a sawtooth on the surface is damped, in units of the water's speed over the spacing.
  /// Nonlinear terms feed it; small waves, and waves that the grid resolves, feel next to nothing.
  Real smoothing = 1;
};

namespace detail {
/// Given the rise of the surface η, Bernoulli's law for the potential ψ on it; then eighth
/// differences, which take a sawtooth out of both at the rate `damping` and change no volume.
inline constexpr Update surface_rates = [] {
  const Expression D = derivative<"x">, h = parameter<"h">;
  const Expression eta = field<"eta">, psi = field<"psi">, rise = field<"eta_t">;
  const Expression slope = discretise(D, central(D, h))(eta),
                   along = discretise(D, central(D, h))(psi);
  const Expression bernoulli =
      (pow<2>(rise + slope * along) / (1 + slope * slope) - along * along) / 2 -
      parameter<"g"> * eta;
  const Expression filter =
      parameter<"damping"> * pow<4>(discretise(h * h * D * D / 4, central(D, h)));
  return fuse(assign(field<"psi_t">, bernoulli - filter(psi)), assign(rise, rise - filter(eta)));
}();
} // namespace detail

/// The state is the elevation and the potential of the surface at evenly spaced x. Each evaluation
/// of their rates fits a new grid under the surface and solves on it from the last potential.
///
/// The surface rises by the flow into each of its nodes' control volumes, as the scheme itself
/// counts it, so the volume of water is conserved to the tolerance of the solver.
template <class Real, MethodFor<Real> Method = Multigrid>
class Tank {
public:
  using Profile = std::function<Real(Real)>;

  /// With no potential the water starts from rest.
  Tank(const Basin<Real>& basin, const Profile& elevation, const Profile& potential = {},
       const Method& method = {})
      : basin_(checked(basin)), h_(basin.length / (basin.shape[0] - 1)),
        depth_(sample(basin.depth, "depth")),
        state_{sample(elevation, "elevation"), sample(potential, "potential")},
        solver_(grid_under(state_.eta), basin.scheme, method), phi_(basin.shape),
        rate_(rate_at(state_)) {}

  /// One step of the classical Runge–Kutta method. If it fails, the tank stays as it was.
  void step(const Real& dt) {
    if (!(dt > 0) || dt > stable_step() * 2)
      throw InputError("the time step must be positive and at most ", Real(2 * stable_step()),
                       ", not ", dt);
    try {
      const Surface second = rate_at(moved(state_, dt / 2, rate_));
      const Surface third = rate_at(moved(state_, dt / 2, second));
      const Surface fourth = rate_at(moved(state_, dt, third));
      const Surface sum = moved(moved(moved(rate_, 2, second), 2, third), 1, fourth);
      Surface next = moved(state_, dt / 6, sum);
      rate_ = rate_at(next);
      state_ = std::move(next);
    } catch (const InputError& error) {
      rate_at(state_);
      throw NumericalError(
          "the tank failed after t = ", time_, ": ", error.what(),
          basin_.scheme == Placement::nodes ? " (scheme 1 is stable only for small waves)" : "");
    } catch (const NumericalError&) {
      rate_at(state_);
      throw;
    }
    time_ += dt;
  }

  /// Equal steps, each at most `stable_step()`, up to a later time.
  void advance_to(const Real& time) {
    using std::ceil;
    if (!(time >= time_) || !detail::is_finite(time))
      throw InputError("the tank is at t = ", time_, " and cannot advance to ", time);
    while (time_ < time) {
      const Real steps = ceil((time - time_) / stable_step());
      step((time - time_) / steps);
      if (steps <= 1) time_ = time;
    }
  }

  /// Half the longest stable step, from a bound on the frequency of the shortest wave on the grid.
  [[nodiscard]] Real stable_step() const {
    using std::abs, std::sqrt;
    Real fastest = 0;
    for (Index i = 0; i < columns(); ++i) {
      const Weights<Real>& weights = solver_.weights();
      const Real stiffness = abs(weights(i, top(), -1, 0)) + abs(weights(i, top(), 0, 0)) +
                             abs(weights(i, top(), 1, 0));
      fastest = std::max<Real>(fastest, sqrt(basin_.gravity * stiffness / width(i)));
    }
    return sqrt(Real(2)) / (fastest + (1 + basin_.smoothing) * crossing_rate(state_.psi));
  }

  [[nodiscard]] const Real& time() const { return time_; }
  [[nodiscard]] const Grid<Real>& grid() const { return solver_.grid(); }
  [[nodiscard]] View<const Real, 2> potential() const { return phi_; }
  [[nodiscard]] View<const Real, 1> elevation() const {
    return state_.eta.view().within(surface());
  }

  /// For a unit width and density.
  [[nodiscard]] Real volume() const {
    return integral([&](Index i) -> Real { return depth_(i) + state_.eta(i); });
  }

  /// Kinetic and potential, above that of still water, for a unit width and density.
  [[nodiscard]] Real energy() const {
    return integral([&](Index i) -> Real {
      return (state_.psi(i) * rise(i) + basin_.gravity * state_.eta(i) * state_.eta(i)) / 2;
    });
  }

  /// How many problems have been solved, and in how many iterations altogether.
  [[nodiscard]] Index solves() const { return solves_; }
  [[nodiscard]] Index iterations() const { return iterations_; }

private:
  /// Values along the surface, and their mirror images beyond each wall.
  using Line = Field<Real, 1>;
  static constexpr Index reach = 4;

  struct Surface {
    Line eta, psi;
  };

  static const Basin<Real>& checked(const Basin<Real>& basin) {
    if (!(basin.length > 0) || !detail::is_finite(basin.length))
      throw InputError("the length of a tank must be positive, not ", basin.length);
    if (!(basin.gravity > 0) || !detail::is_finite(basin.gravity))
      throw InputError("gravity must be positive, not ", basin.gravity);
    if (!(basin.smoothing >= 0) || !detail::is_finite(basin.smoothing))
      throw InputError("the smoothing cannot be ", basin.smoothing);
    if (basin.shape[0] <= reach || basin.shape[1] < 3)
      throw InputError("a tank needs at least 5 x 3 nodes, not ", basin.shape[0], " x ",
                       basin.shape[1]);
    return basin;
  }

  [[nodiscard]] Index columns() const { return basin_.shape[0]; }
  [[nodiscard]] Index top() const { return basin_.shape[1] - 1; }
  [[nodiscard]] Box<1> surface() const { return {{0}, {columns()}}; }
  [[nodiscard]] Real width(Index i) const {
    return i == 0 || i == columns() - 1 ? Real(h_ / 2) : h_;
  }

  template <class Integrand>
  Real integral(const Integrand& f) const {
    Real sum = 0;
    for (Index i = 0; i < columns(); ++i) sum += width(i) * f(i);
    return sum;
  }

  template <class Value>
  Line mirrored(const Value& value) const {
    Line line(surface(), reach);
    for (Index i = 0; i < columns(); ++i) line(i) = value(i);
    for (Index k = 1; k <= reach; ++k) {
      line(-k) = line(k);
      line(columns() - 1 + k) = line(columns() - 1 - k);
    }
    return line;
  }

  Line sample(const Profile& profile, const char* name) const {
    return mirrored([&](Index i) {
      const Real value = profile ? profile(h_ * i) : Real(0);
      if (!detail::is_finite(value))
        throw InputError("the ", name, " at x = ", Real(h_ * i), " is ", value);
      return value;
    });
  }

  /// How many nodes the fastest water on the surface passes in unit time.
  Real crossing_rate(const Line& psi) const {
    using std::abs;
    Real largest = 0;
    for (Index i = 1; i < columns(); ++i)
      largest = std::max<Real>(largest, abs(psi(i) - psi(i - 1)));
    return largest / (h_ * h_);
  }

  Surface moved(const Surface& from, const Real& by, const Surface& rate) const {
    return {mirrored([&](Index i) -> Real { return from.eta(i) + by * rate.eta(i); }),
            mirrored([&](Index i) -> Real { return from.psi(i) + by * rate.psi(i); })};
  }

  Grid<Real> grid_under(const Line& eta) const {
    Field<Real, 2> x(basin_.shape), y(basin_.shape);
    for (Index i = 0; i < columns(); ++i) {
      const Real height = depth_(i) + eta(i);
      if (!(height > 0))
        throw InputError("the water at x = ", Real(h_ * i), " is ", height, " deep");
      for (Index j = 0; j <= top(); ++j) {
        x(i, j) = h_ * i;
        y(i, j) = eta(i) - height * (top() - j) / top();
      }
    }
    return {x, y};
  }

  /// The flow into a surface node's control volume over its width, after a solve.
  Real rise(Index i) const { return -solver_.weights().apply(phi_, i, top()) / width(i); }

  Surface rate_at(const Surface& at) {
    solver_.regrid(grid_under(at.eta));
    const Problem<Real> problem{.top = dirichlet(at.psi.view().within(surface()))};
    iterations_ += solver_.solve(problem, phi_, Start::warm).iterations;
    ++solves_;
    Surface rate{mirrored([&](Index i) { return rise(i); }), Line(surface(), reach)};
    sweep<detail::surface_rates, "x">(
        surface(), let<"psi_t"> = rate.psi.view(), let<"eta_t"> = rate.eta.view(),
        let<"eta"> = at.eta.view(), let<"psi"> = at.psi.view(), let<"h"> = h_,
        let<"g"> = basin_.gravity, let<"damping"> = Real(basin_.smoothing * crossing_rate(at.psi)));
    return rate;
  }

  Basin<Real> basin_;
  Real h_;
  Real time_ = 0;
  Index solves_ = 0, iterations_ = 0;
  Line depth_;
  Surface state_;
  Solver<Real, Method> solver_;
  Field<Real, 2> phi_;
  Surface rate_;
};

} // namespace farfield::curvilinear
