// Sound as a first-order system on a staggered grid: three coupled fields in one fused sweep.
//
// rho v_t = -grad p and p_t = -K div v, in the unit square with rigid walls.

#include <farfield/kernel.hpp>
#include <farfield/verify/order.hpp>
#include <farfield/verify/worst.hpp>

#include <iostream>
#include <numbers>

using namespace farfield;
using namespace farfield::symbols;

constexpr auto Dx = derivative<"x">, Dz = derivative<"z">;
constexpr auto h = parameter<"h">, dt = parameter<"dt">, rho = parameter<"rho">, K = parameter<"K">;
constexpr auto p = field<"p">, vx = field<"vx">, vz = field<"vz">;

/// Solves an equation, centred at `place`, for the value of `unknown` half a step later.
constexpr Update solved_for(const Expression& unknown, const Expression& place,
                            const Expression& equation) {
  const Expression discrete =
      discretise(equation, staggered(T, dt), staggered(Dx, h), staggered(Dz, h));
  const Expression newest = (place * shift(T, {1, 2}))(unknown);
  return assign(newest, solve(place(discrete), newest));
}

// The velocities live half a cell along their axes and half a step after the pressure, which
// sees their new values at neighbouring points although all three are one loop.
constexpr Update step = fuse(solved_for(vx, shift(Dx, {1, 2}), T(vx) + Dx(p) / rho),
                             solved_for(vz, shift(Dz, {1, 2}), T(vz) + Dz(p) / rho),
                             solved_for(p, shift(T, {1, 2}), T(p) + K * (Dx(vx) + Dz(vz))));

// A rigid wall has no gradient of pressure across it, so the velocity there stays zero.
constexpr Update mirror = assign(shift(N)(p), p);

struct State {
  Field<double, 2> p, vx, vz;
};

/// The largest error of the pressure in a standing wave at t = 1, with n cells a side.
double error_with(Index n) {
  using std::numbers::pi;
  const double spacing = 1 / double(n), time_step = spacing / 4, density = 2, modulus = 4.5;
  const double kx = pi, kz = 2 * pi, omega = std::sqrt(modulus / density) * std::hypot(kx, kz);
  const auto at = [spacing](Index i, double part) { return (double(i) + part) * spacing; };
  const auto shape = [&](Index i, Index j) {
    return std::cos(kx * at(i, 0.5)) * std::cos(kz * at(j, 0.5));
  };

  const Box<2> cells{{0, 0}, {n, n}};
  const Field<double, 2> zero(cells, 1);
  State now{zero, zero, zero}, next = now;
  const double speed = std::sin(-omega * time_step / 2) / (density * omega);
  for_each_point(cells, [&](const Indices<2>& point) {
    const Index i = point[0], j = point[1];
    now.p[point] = shape(i, j);
    now.vx[point] = speed * kx * std::sin(kx * at(i, 1)) * std::cos(kz * at(j, 0.5));
    now.vz[point] = speed * kz * std::cos(kx * at(i, 0.5)) * std::sin(kz * at(j, 1));
  });

  for (Index s = 0; s < 4 * n; ++s) {
    for (const Side side : all_sides<2>) sweep_side<mirror>(side, cells, let<"p"> = now.p);
    sweep<step, "x", "z">(cells, let<"p"> = levels(now.p, next.p),
                          let<"vx"> = levels(now.vx, next.vx), let<"vz"> = levels(now.vz, next.vz),
                          let<"rho"> = density, let<"K"> = modulus, let<"h"> = spacing,
                          let<"dt"> = time_step);
    std::swap(now, next);
  }

  double error = 0;
  for_each_point(cells, [&](const Indices<2>& point) {
    verify::keep_worst(error, std::abs(now.p[point] - shape(point[0], point[1]) * std::cos(omega)));
  });
  return error;
}

int main() {
  const auto study = verify::fit_order<double>({1.0 / 32, 1.0 / 64, 1.0 / 128},
                                               {error_with(32), error_with(64), error_with(128)});
  std::cout << study;
  return study.shows_order(2) ? 0 : 1;
}
