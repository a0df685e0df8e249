#pragma once
/// Fully nonlinear sloshing between two vertical walls, over an uneven bottom.

#include <farfield/curvilinear/basin.hpp>
#include <farfield/curvilinear/solver.hpp>

namespace farfield::curvilinear {

namespace detail {
/// Bernoulli's law for the potential ψ on the surface η, given how fast the surface rises.
inline constexpr Update bernoulli = [] {
  const Expression Dx = discretise(derivative<"x">, central(derivative<"x">, parameter<"h">));
  const Expression eta = field<"eta">, slope = Dx(eta), along = Dx(field<"psi">);
  const Expression quadratic =
      pow<2>(field<"eta_t"> + slope * along) / (1 + slope * slope) - along * along;
  return assign(field<"psi_t">, quadratic / 2 - parameter<"g"> * eta);
}();
} // namespace detail

/// The state is the elevation and the potential of the surface at evenly spaced x. Each evaluation
/// of their rates fits a new grid under the surface and solves on it from the last potential.
///
/// The surface rises by the flow into each of its nodes' control volumes, as the scheme itself
/// counts it, so the volume of water is conserved to the tolerance of the solver.
template <RealNumber Real, MethodFor<Real> Method = Multigrid>
class Tank {
public:
  using Profile = std::function<Real(Real)>;

  /// With no potential the water starts from rest.
  Tank(const Basin<Real>& basin, const Profile& elevation, const Profile& potential = {},
       const Method& method = {})
      : basin_(detail::checked(basin)), h_(basin.length / (basin.shape[0] - 1)),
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
      const Surface next = moved(state_, dt / 6, sum);
      rate_ = rate_at(next);
      state_ = next; // a copy, so that views of the elevation stay valid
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
      const Real dt = (time - time_) / steps;
      if (steps > 1 && time_ + dt == time_)
        throw NumericalError("the stable time step has shrunk to ", dt, " at t = ", time_);
      step(dt);
      if (steps <= 1) time_ = time;
    }
  }

  /// Half the longest stable step, from a bound on the frequency of the shortest wave on the grid.
  [[nodiscard]] Real stable_step() const {
    using std::abs, std::sqrt;
    Real fastest = 0, crossing = 0; // the second: nodes that the water passes in unit time
    for (Index i = 0; i < columns(); ++i) {
      fastest = std::max<Real>(fastest, sqrt(basin_.gravity * stiffness(i) / width(i)));
      crossing = std::max<Real>(crossing, abs(state_.psi(i + 1) - state_.psi(i)) / (h_ * h_));
    }
    return sqrt(Real(2)) / (fastest + crossing);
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
      return (state_.psi(i) * rate_.eta(i) + basin_.gravity * state_.eta(i) * state_.eta(i)) / 2;
    });
  }

  /// How many problems have been solved, and in how many iterations altogether.
  [[nodiscard]] Index solves() const { return solves_; }
  [[nodiscard]] Index iterations() const { return iterations_; }

private:
  /// Values along the surface, and their mirror images one node beyond each wall.
  using Line = Field<Real, 1>;

  struct Surface {
    Line eta, psi;
  };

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
    Line line(surface(), 1);
    for (Index i = 0; i < columns(); ++i) line(i) = value(i);
    line(-1) = line(1);
    line(columns()) = line(columns() - 2);
    return line;
  }

  Line sample(const Profile& profile, const char* name) const {
    return mirrored([&](Index i) {
      Real value = profile ? profile(h_ * i) : Real(0);
      if (!detail::is_finite(value))
        throw InputError("the ", name, " at x = ", Real(h_ * i), " is ", value);
      return value;
    });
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

  /// Bounds the flow into node i for a surface potential of at most one. The true potential has
  /// less energy than any other with its surface values, such as one that fades out a spacing h
  /// down.
  Real stiffness(Index i) const {
    using std::abs;
    const auto fade = [&, y = grid().y()](Index k, Index j) {
      return std::max<Real>(0, 1 - (y(k, top()) - y(k, j)) / h_);
    };
    std::array<Real, 3> coupling{};
    for (Index j = top(); j >= 0 && fade(i, j) > 0; --j)
      for (const auto& [di, dj] : detail::offsets)
        if (grid().nodes().contains({i + di, j + dj}))
          coupling[di + 1] += fade(i, j) * solver_.weights()(i, j, di, dj) * fade(i + di, j + dj);
    return abs(coupling[0]) + abs(coupling[1]) + abs(coupling[2]);
  }

  Surface rate_at(const Surface& at) {
    solver_.regrid(grid_under(at.eta));
    const Problem<Real> problem{.top = dirichlet(at.psi.view().within(surface()))};
    iterations_ += solver_.solve(problem, phi_, Start::warm).iterations;
    ++solves_;
    const auto rise = [&](Index i) -> Real {
      return -solver_.weights().apply(phi_, i, top()) / width(i);
    };
    Surface rate{mirrored(rise), Line(surface(), 1)};
    sweep<detail::bernoulli, "x">(surface(), let<"psi_t"> = rate.psi.view(),
                                  let<"eta_t"> = rate.eta.view(), let<"eta"> = at.eta.view(),
                                  let<"psi"> = at.psi.view(), let<"h"> = h_,
                                  let<"g"> = basin_.gravity);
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
