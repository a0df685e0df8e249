#pragma once
/// Unsteady Navier-Stokes flow in the unit disk, in vorticity ω and stream function ψ:
///
///     ω_t + (ψ_θ ω_r - ψ_r ω_θ)/r = ν∇²ω,   ∇²ψ = -ω,   ψ = 0 and -ψ_r given on the wall.
///
/// Diffusion is implicit and advection extrapolated, both to second order.

#include <farfield/kernel.hpp>
#include <farfield/poisson.hpp>

#include <numbers>

namespace poisson_flow_program {

using namespace farfield;
using DiskGrid = poisson::Grid<poisson::Disk<>>;

namespace scheme {
using namespace poisson::coordinates;
inline constexpr Expression h = parameter<"h">, k = parameter<"k">;
inline constexpr Expression omega = field<"omega">, psi = field<"psi">, out = field<"out">;

inline constexpr Expression along = discretise(Dr, central(Dr, h)),
                            round = discretise(Dtheta, central(Dtheta, k));
inline constexpr Update advect =
    assign(out, (round(psi) * along(omega) - along(psi) * round(omega)) / r);
inline constexpr Update wall_speed = assign(out, -discretise(Dr, backward(Dr, h, 2))(psi));

/// The backward difference in time and the extrapolation of the advection, of order p. The term in
/// the new ω is σ of the Helmholtz problem, and all the others are its right-hand side.
inline constexpr Expression T = symbols::T, nu = parameter<"nu">;
template <int p>
inline constexpr Expression rate = discretise(T, backward(T, parameter<"dt">, p));
template <int p>
inline constexpr Expression forecast = interpolate(T, 0, Nodes::from(-p, p));
template <int p>
inline constexpr Expression sigma = weight(rate<p>, 1) / nu;
template <int p>
inline constexpr Update source = assign(out, (weight(rate<p>, shift(T, -1)) * omega +
                                              weight(rate<p>, shift(T, -2)) * field<"old omega"> +
                                              weight(forecast<p>, shift(T, -1)) * field<"J"> +
                                              weight(forecast<p>, shift(T, -2)) * field<"old J">) /
                                                 nu);
} // namespace scheme

class Flow {
public:
  /// The grid needs an even number of angles, so that θ + π is one of them.
  Flow(const DiskGrid& grid, double viscosity, double dt, const Field<double, 2>& vorticity)
      : grid_(grid), viscosity_(viscosity), dt_(dt), poisson_(grid), fft_(grid.shape()[1]),
        omega_(grid.box(), 1), old_omega_(omega_), psi_(omega_), advection_(omega_),
        old_advection_(omega_), source_(omega_), wall_(fft_.size()), modes_(fft_.modes()),
        stages_{stage<1>(), stage<2>()} {
    if (fft_.size() % 2 != 0)
      throw InputError("the flow needs an even number of angles, not ", fft_.size());
    for_each_point(grid.box(), [&](const auto& node) { omega_[node] = vorticity[node]; });
    find_stream_function();
  }

  [[nodiscard]] double time() const { return dt_ * double(steps_); }
  [[nodiscard]] View<const double, 2> vorticity() const {
    return omega_.view().within(grid_.box());
  }
  [[nodiscard]] View<const double, 2> stream_function() const {
    return psi_.view().within(grid_.box());
  }

  /// `speed` is the wall's anticlockwise speed at each angle, at the end of the step.
  void step(const std::vector<double>& speed) {
    std::swap(advection_, old_advection_);
    fill_halo(omega_);
    fill_halo(psi_);
    sweep<scheme::advect, "r", "theta">(interior(), let<"out"> = advection_, let<"omega"> = omega_,
                                        let<"psi"> = psi_, let<"r"> = along<0>(grid_.nodes(0)),
                                        let<"h"> = spacing(),
                                        let<"k"> = 2 * std::numbers::pi / double(fft_.size()));
    if (steps_ == 0)
      gather_source<1>();
    else
      gather_source<2>();
    std::swap(omega_, old_omega_);

    // The wall's vorticity is whatever makes the fluid move with the wall. The speed depends on it
    // linearly and mode by mode, so one trial with none shows how much is needed.
    const Stage& now = stages_[steps_ == 0 ? 0 : 1];
    std::ranges::fill(wall_, 0);
    try {
      respond(now.helmholtz);
    } catch (const InputError&) {
      throw NumericalError("the flow blew up at t = ", time(), ": take a shorter step than ", dt_);
    }
    std::ranges::transform(speed, wall_, wall_.begin(), std::minus{});
    fft_.forward(wall_, modes_);
    std::ranges::transform(modes_, now.influence, modes_.begin(), std::divides{});
    fft_.inverse(modes_, wall_);
    respond(now.helmholtz);
    ++steps_;
  }

private:
  struct Stage {
    poisson::Solver<poisson::Disk<>> helmholtz;
    std::vector<std::complex<double>> influence; ///< of the wall's vorticity on its speed, by mode
  };

  template <int p>
  Stage stage() {
    const poisson::Solver helmholtz(
        grid_, {.sigma = evaluate<scheme::sigma<p>>(let<"dt"> = dt_, let<"nu"> = viscosity_)});
    std::ranges::fill(wall_, 0);
    wall_[0] = 1;
    respond(helmholtz);
    fft_.forward(wall_, modes_);
    return {helmholtz, modes_};
  }

  template <int p>
  void gather_source() {
    sweep<scheme::source<p>, "r", "theta">(interior(), let<"out"> = source_, let<"omega"> = omega_,
                                           let<"old omega"> = old_omega_, let<"J"> = advection_,
                                           let<"old J"> = old_advection_, let<"dt"> = dt_,
                                           let<"nu"> = viscosity_);
  }

  /// Solves with the vorticity in `wall_`, and leaves there the fluid's speed along the wall.
  void respond(const poisson::Solver<poisson::Disk<>>& helmholtz) {
    helmholtz.solve(nodes(source_), wall_, nodes(omega_));
    find_stream_function();
    const Index last = grid_.shape()[0] - 1;
    sweep<scheme::wall_speed, "r", "theta">(
        grid_.box().with(0, last, last + 1), let<"psi"> = psi_, let<"h"> = spacing(),
        let<"out"> = view(wall_, 1, fft_.size()).starting_at({last, 0}));
  }

  void find_stream_function() {
    sweep<negated, "r", "theta">(grid_.box(), let<"out"> = psi_, let<"omega"> = omega_);
    poisson_.solve(nodes(psi_), nodes(psi_));
  }

  void fill_halo(Field<double, 2>& values) const {
    const auto [rows, angles] = grid_.shape();
    for (Index j = 0; j < angles; ++j) values(-1, j) = values(0, (j + angles / 2) % angles);
    for (Index i = 0; i < rows; ++i) {
      values(i, -1) = values(i, angles - 1);
      values(i, angles) = values(i, 0);
    }
  }

  static constexpr Update negated = assign(scheme::out, -scheme::omega);

  View<double, 2> nodes(Field<double, 2>& values) const {
    return values.view().within(grid_.box());
  }
  [[nodiscard]] Box<2> interior() const { return grid_.box().with(0, 0, grid_.shape()[0] - 1); }
  [[nodiscard]] double spacing() const { return grid_.nodes(0)[1] - grid_.nodes(0)[0]; }

  DiskGrid grid_;
  double viscosity_, dt_;
  long steps_ = 0;
  poisson::Solver<poisson::Disk<>> poisson_;
  numeric::RealFft<double> fft_;
  Field<double, 2> omega_, old_omega_, psi_, advection_, old_advection_, source_;
  std::vector<double> wall_;
  std::vector<std::complex<double>> modes_;
  std::array<Stage, 2> stages_; ///< the first step has no history, and so has order 1
};

} // namespace poisson_flow_program
