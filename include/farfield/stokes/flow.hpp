#pragma once
/// A solved flow: its values anywhere in the fluid, and its loads on the walls.

#include <farfield/stokes/detail/wall_solver.hpp>

namespace farfield::stokes {

namespace detail {
/// A single layer, and the potential of the volume forces if there are any, in the solver's units.
template <class Real>
struct Solution {
  Layer<Real> layer;
  std::function<std::vector<State<Real>>(const Points<Real>&)> volume{};
  std::optional<Real> extrapolation_error{};

  [[nodiscard]] std::vector<State<Real>> operator()(const Points<Real>& targets) const {
    return with_volume(layer(targets), targets);
  }

  [[nodiscard]] std::vector<State<Real>> with_volume(std::vector<State<Real>> states,
                                                     const Points<Real>& targets) const {
    if (!volume) return states;
    const auto more = volume(targets);
    for (Index j = 0; j < std::ssize(states); ++j) states[j] += more[j];
    return states;
  }
};
} // namespace detail

/// The flow at a node of a wall.
template <RealNumber Real>
struct WallSample {
  Point<Real> position;
  Point<Real> traction; ///< The force of the fluid on the wall, per unit length.
  Real length{};        ///< The node's weight in an integral along the wall.
  Real pressure{};
  Real vorticity{};
};

/// Walls are numbered as in the problem. The pressure has mean zero along the outer wall, or
/// vanishes at infinity if there is none. The solvers make a `Flow`; it does not refer to them.
template <RealNumber Real = double>
class Flow {
public:
  Flow(detail::Domain<Real> domain, const detail::Contour<Real>& fine,
       detail::Solution<Real> solution, Diagnostics<Real> diagnostics = {})
      : domain_(std::move(domain)), solution_(std::move(solution)),
        diagnostics_(std::move(diagnostics)) {
    using std::isfinite;
    const auto states = solution_.with_volume(solution_.layer.on_wall(fine), fine.position);
    diagnostics_.wall_error = largest_difference(states, fine);
    diagnostics_.speed = std::max(diagnostics_.speed, domain_.speed);
    diagnostics_.extrapolation_error = solution_.extrapolation_error;
    if (!isfinite(diagnostics_.wall_error))
      throw NumericalError("the flow overflowed: express the problem in other units");
    if (domain_.bounded) mean_pressure_ = mean_on_outer_wall(states, fine);
    for (Index k = 0; k < domain_.size(); ++k) {
      diagnostics_.nodes.push_back(fine.pieces[k].count / 2);
      walls_.push_back(sample_wall(k, states, fine));
    }
  }

  /// Whether the point is in the fluid or on a wall.
  [[nodiscard]] bool contains(const Point<Real>& x) const {
    return is_finite(x) && !domain_.excluding_wall(x);
  }

  /// As accurate next to a wall, and on it, as elsewhere.
  [[nodiscard]] Sample<Real> at(const Point<Real>& probe) const { return sample({probe})[0]; }

  /// `at` for many probes, in parallel.
  [[nodiscard]] std::vector<Sample<Real>> sample(const std::vector<Point<Real>>& probes) const {
    const Index count = std::ssize(probes);
    for (Index j = 0; j < count; ++j) {
      if (!is_finite(probes[j])) throw InputError("the probe ", probes[j], " is not finite");
      if (const auto k = domain_.excluding_wall(probes[j]))
        throw InputError("the probe ", probes[j], " is outside the fluid: it lies ",
                         domain_.walls[*k].is_hole ? "inside" : "beyond", " wall ", *k);
    }
    const auto states =
        solution_(detail::tabulate(count, [&](Index j) { return domain_.scaled(probes[j]); }));
    for (Index j = 0; j < count; ++j)
      if (!is_finite(states[j].velocity))
        throw InputError("the probe ", probes[j], " is too far away for this scalar");
    return detail::tabulate(count, [&](Index j) { return physical(states[j]); });
  }

  /// Nodes along a wall, in order, with the fluid on their left.
  [[nodiscard]] const std::vector<WallSample<Real>>& on_wall(Index wall) const {
    if (wall < 0 || wall >= domain_.size())
      throw InputError("there is no wall ", wall, ": they run from 0 to ", domain_.size() - 1);
    return walls_[wall];
  }

  /// The force of the fluid on a wall.
  [[nodiscard]] Point<Real> force(Index wall) const {
    Point<Real> sum{};
    for (const WallSample<Real>& node : on_wall(wall)) sum += node.length * node.traction;
    return sum;
  }

  /// The anticlockwise torque of the fluid on a wall.
  [[nodiscard]] Real torque(Index wall, const Point<Real>& about = {}) const {
    Real sum = 0;
    for (const WallSample<Real>& node : on_wall(wall))
      sum += node.length * cross(node.position - about, node.traction);
    return sum;
  }

  /// In an unbounded fluid, the limit of u(x) + U(x) F, where U is the Stokeslet and F the total
  /// force. With no force, that is the velocity at infinity.
  [[nodiscard]] Point<Real> far_velocity() const {
    using std::log;
    if (domain_.bounded) throw InputError("a flow inside a wall has no velocity at infinity");
    return solution_.layer.uniform() + Real(log(domain_.unit)) * domain_.total_strength;
  }

  [[nodiscard]] const Diagnostics<Real>& diagnostics() const { return diagnostics_; }

private:
  using States = std::vector<detail::State<Real>>;

  static Real largest_difference(const States& states, const detail::Contour<Real>& fine) {
    return detail::largest(detail::added(detail::velocities(states), fine.velocity, -1));
  }

  static Real mean_on_outer_wall(const States& states, const detail::Contour<Real>& fine) {
    Real sum = 0;
    Real length = 0;
    for (Index j = 0; j < fine.pieces[0].count; ++j) {
      sum += states[j].stress.x * norm(fine.tangent[j]);
      length += norm(fine.tangent[j]);
    }
    return sum / length;
  }

  [[nodiscard]] Sample<Real> physical(const detail::State<Real>& state) const {
    return {state.velocity, (state.stress.x - mean_pressure_) * domain_.viscosity / domain_.unit,
            -state.stress.y / domain_.unit};
  }

  /// With n out of the fluid, τ along the wall and u' = du/dτ, incompressibility turns the stress
  /// into σn = -p n + ν ω τ + 2ν u'⊥. So no derivative across the wall is needed.
  [[nodiscard]] std::vector<WallSample<Real>> sample_wall(Index k, const States& states,
                                                          const detail::Contour<Real>& fine) const {
    const auto& piece = fine.pieces[k];
    const auto slope = domain_.walls[k].velocity.derivative().sample(piece.count);
    return detail::tabulate(piece.count, [&](Index i) {
      const Index j = piece.first + i;
      const Sample<Real> flow = physical(states[j]);
      const Real speed = domain_.unit * norm(fine.tangent[j]);
      const Point<Real> along = fine.tangent[j] / norm(fine.tangent[j]);
      const Point<Real> viscous =
          flow.vorticity * along + Real(2 / speed) * perpendicular(slope[i]);
      return WallSample<Real>{domain_.physical(fine.position[j]),
                              -flow.pressure * perpendicular(along) - domain_.viscosity * viscous,
                              speed * piece.step, flow.pressure, flow.vorticity};
    });
  }

  detail::Domain<Real> domain_;
  detail::Solution<Real> solution_;
  Diagnostics<Real> diagnostics_;
  Real mean_pressure_ = 0;
  std::vector<std::vector<WallSample<Real>>> walls_;
};

} // namespace farfield::stokes
