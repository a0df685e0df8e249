// Heat in a plate of varying conductivity, by Crank-Nicolson: an implicit scheme as two matrices.
//
// u_t = div(k grad u) + f on the unit square, with an insulated rim.

#include <farfield/kernel.hpp>
#include <farfield/matrix.hpp>
#include <farfield/verify/order.hpp>

#include <iostream>

using namespace farfield;
using namespace farfield::symbols;

constexpr auto Dx = derivative<"x">, Dy = derivative<"y">;
constexpr auto x = coordinate<"x">, y = coordinate<"y">, t = coordinate<"t">;
constexpr auto h = parameter<"h">, dt = parameter<"dt">;

constexpr auto k = 1 + x * y;
constexpr auto diffusion = Dx * k * Dx + Dy * k * Dy;
constexpr auto in_space = discretise(diffusion, central(Dx, h), central(Dy, h));
constexpr auto insulated = discretise(N, backward(N, h, 2));

// Crank-Nicolson is centred half way between two time levels. The compiler proves its order.
constexpr auto scheme = discretise(T - average(T) * in_space, staggered(T, dt));
static_assert(leading_error(scheme, T - diffusion).order == 2);

// What it does to the new level, and to the old one.
constexpr auto implicit_part = 1 / dt - in_space / 2, explicit_part = 1 / dt + in_space / 2;
static_assert(scheme == shift(T, {1, 2}) * implicit_part - shift(T, {-1, 2}) * explicit_part);

// Any function is the solution for some source, and the language finds that source.
constexpr auto exact = exp(-t) * x * x * (3 - 2 * x) * y * y * (3 - 2 * y);
constexpr auto source = expand((T - diffusion)(exact));

template <const Expression& function>
Eigen::VectorXd sampled(const GridOperator<double, 2>& grid, const Box<2>& box, double spacing,
                        double time) {
  Eigen::VectorXd values = Eigen::VectorXd::Zero(grid.rows());
  const auto on_grid = grid.on_rows(values);
  for_each_point(box, [&](const Indices<2>& p) {
    on_grid[p] = evaluate<function>(let<"x"> = spacing * double(p[0]),
                                    let<"y"> = spacing * double(p[1]), let<"t"> = time);
  });
  return values;
}

/// The largest error at t = 1/2, with n cells a side and a time step of one cell.
double error_with(Index n) {
  const double step = 1 / double(n);
  const Box<2> nodes{{0, 0}, {n + 1, n + 1}}, inner = nodes.grown(-1);
  const auto at_x = let<"x"> = [step](Index i, Index) { return step * double(i); };
  const auto at_y = let<"y"> = [step](Index, Index j) { return step * double(j); };

  GridOperator<double, 2> left(nodes), right(nodes);
  left.set<implicit_part, "x", "y">(inner, at_x, at_y, let<"h"> = step, let<"dt"> = step);
  right.set<explicit_part, "x", "y">(inner, at_x, at_y, let<"h"> = step, let<"dt"> = step);
  for (const Side side : all_sides<2>) left.set_side<insulated>(side, nodes, let<"h"> = step);

  const Eigen::SparseMatrix<double> matrix = assemble(left);
  Eigen::BiCGSTAB<Eigen::SparseMatrix<double>> solver(matrix);
  solver.setTolerance(1e-11);
  const MatrixFree old_level(right);

  Eigen::VectorXd u = sampled<exact>(left, nodes, step, 0);
  for (Index s = 0; s < n / 2; ++s) {
    const Eigen::VectorXd known =
        old_level * u + sampled<source>(left, inner, step, (double(s) + 0.5) * step);
    u = solver.solve(known);
  }
  return (u - sampled<exact>(left, nodes, step, 0.5)).cwiseAbs().maxCoeff<Eigen::PropagateNaN>();
}

int main() {
  const auto study = verify::fit_order<double>({1.0 / 16, 1.0 / 32, 1.0 / 64},
                                               {error_with(16), error_with(32), error_with(64)});
  std::cout << study;
  return study.shows_order(2) ? 0 : 1;
}
