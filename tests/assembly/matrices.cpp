#include <farfield/matrix.hpp>
#include <farfield/verify/order.hpp>

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <doctest/doctest.h>

#include <complex>
#include <numbers>

namespace matrix_tests {
using namespace farfield;
using namespace farfield::symbols;
using Eigen::MatrixXd, Eigen::VectorXd;

constexpr auto Dx = derivative<"x">, Dy = derivative<"y">, Dz = derivative<"z">;
constexpr auto h = parameter<"h">, k = field<"k">;
constexpr Expression identity = 1;

/// The assembled matrix, after a check that the matrix-free product agrees with it.
template <class Operator>
MatrixXd dense(const Operator& op) {
  const MatrixXd matrix = assemble(op);
  const VectorXd x = VectorXd::LinSpaced(op.cols(), 1, 40).array().sin();
  const VectorXd y = MatrixFree(op) * x;
  CHECK((y - matrix * x).norm() <= 1e-14 * matrix.norm() * x.norm());
  return matrix;
}

constexpr auto flux = discretise(Dx * k * Dx, central(Dx, h));
constexpr auto outward = discretise(N, backward(N, h, 2));

TEST_CASE("a flux form and one-sided boundary rows give the textbook matrix") {
  std::vector<double> conductivity{1, 3, 5, 7, 9};
  const Box<1> nodes{{0}, {5}};
  GridOperator<double, 1> op(nodes);
  op.set<flux, "x">(nodes.grown(-1), let<"k"> = conductivity, let<"h"> = 0.5);
  for (const Side side : all_sides<1>) op.set_side<outward>(side, nodes, let<"h"> = 0.5);
  MatrixXd expected{{3, -4, 1, 0, 0},
                    {8, -24, 16, 0, 0},
                    {0, 16, -40, 24, 0},
                    {0, 0, 24, -56, 32},
                    {0, 0, 1, -4, 3}};
  CHECK(dense(op) == expected);
  CHECK(MatrixFree(op).diagonal() == expected.diagonal());

  op.set<identity, "x">({{2}, {3}});
  expected.row(2) << 0, 0, 1, 0, 0;
  CHECK(dense(op) == expected);
  conductivity[0] = 5;
  CHECK(dense(op)(1, 0) == 16);
}

TEST_CASE("beyond the columns a stencil finds zeros, the other end, or a refusal") {
  const auto second = [](Index n, Beyond beyond) {
    const Box<1> nodes{{-1}, {n - 1}};
    std::vector<double> ones(n + 2, 1);
    return dense(
        GridOperator<double, 1>(nodes, {beyond})
            .set<flux, "x">(nodes, let<"k"> = view(ones).starting_at({-2}), let<"h"> = 1.0));
  };
  CHECK(second(3, Beyond::zero) == MatrixXd{{-2, 1, 0}, {1, -2, 1}, {0, 1, -2}});
  CHECK(second(3, Beyond::periodic) == MatrixXd{{-2, 1, 1}, {1, -2, 1}, {1, 1, -2}});
  CHECK(second(2, Beyond::periodic) == MatrixXd{{-2, 2}, {2, -2}});
  CHECK_THROWS_WITH(second(3, Beyond::nothing),
                    "the rows [-1, 2) read [-2, 3), but the columns are [-1, 2); give the edge "
                    "rows of their own, or say what is Beyond axis 0");
}

constexpr auto divergence = discretise(Dx, staggered(Dx, h));
constexpr auto gradient = shift(Dx, {1, 2}) * divergence, inner_face = shift(N, {-1, 2});

TEST_CASE("staggered differences are rectangular, and form a skew system in blocks") {
  const Box<1> nodes{{0}, {4}}, faces{{0}, {3}};
  GridOperator<double, 1> grad(faces, nodes), div(nodes, faces, {Beyond::zero});
  grad.set<gradient, "x">(faces, let<"h"> = 1.0);
  div.set<divergence, "x">(nodes, let<"h"> = 1.0);
  CHECK(dense(grad) == MatrixXd{{-1, 1, 0, 0}, {0, -1, 1, 0}, {0, 0, -1, 1}});

  GridOperator<double, 1> walls(nodes, faces);
  for (const Side side : all_sides<1>) walls.set_side<inner_face>(side, nodes);
  CHECK(dense(walls) == MatrixXd{{1, 0, 0}, {0, 0, 0}, {0, 0, 0}, {0, 0, 1}});

  using Zero = GridOperator<double, 1>;
  const BlockOperator<double, 1> acoustics{{Zero(nodes), div}, {grad, Zero(faces)}};
  const MatrixXd system = dense(acoustics);
  CHECK(system.bottomLeftCorner(3, 4) == dense(grad));
  CHECK(system == -system.transpose());
  CHECK_THROWS_WITH((BlockOperator<double, 1>{{div, grad}}),
                    "block (0, 1) is 3 x 4, but its place is 4 x 4");
}

constexpr auto laplacian = discretise(-(Dx * Dx + Dy * Dy + Dz * Dz), central(Dx, h, 4),
                                      central(Dy, h, 4), central(Dz, h, 4));
constexpr auto oblique = discretise(N + 2 * Gamma + 3 * derivative<"sigma">, backward(N, h),
                                    forward(Gamma, h), forward(derivative<"sigma">, h));

TEST_CASE("conjugate gradients find a Fourier mode in three dimensions without a matrix") {
  const Box<3> nodes{{0, 0, 0}, {6, 7, 9}};
  GridOperator<double, 3> op(nodes, {Beyond::periodic, Beyond::periodic, Beyond::periodic});
  op.set<laplacian, "x", "y", "z">(nodes, let<"h"> = 1.0);
  const double a = 2 * std::numbers::pi / 6, b = 4 * std::numbers::pi / 7;
  const auto symbol = [](double t) { return (15 - 16 * std::cos(t) + std::cos(2 * t)) / 6; };
  VectorXd mode(op.rows());
  for_each_point(nodes, [&](const Indices<3>& p) {
    op.on_rows(mode)[p] = std::sin(a * double(p[0] + 1) + b * double(p[1]));
  });
  const MatrixFree free(op);
  Eigen::ConjugateGradient<MatrixFree<double>, Eigen::Lower | Eigen::Upper,
                           Eigen::IdentityPreconditioner>
      solver(free);
  solver.setTolerance(1e-12);
  const VectorXd solution = solver.solve(mode);
  CHECK((solution * (symbol(a) + symbol(b)) - mode).norm() < 1e-11);
  CHECK(assemble(op).nonZeros() == 13 * nodes.size());

  // On a linear function, each side's rows give its slope along that side's own axes.
  VectorXd ramp(op.cols());
  for_each_point(nodes, [&](const Indices<3>& p) {
    op.on_columns(ramp)[p] = double(p[0] + 10 * p[1] + 100 * p[2]);
  });
  const double slopes[] = {319, 321, 292, 312, -68, 132};
  for (const Side side : all_sides<3>) {
    const double slope = slopes[2 * side.axis + (side.end == End::upper ? 1 : 0)];
    GridOperator<double, 3> rows(nodes);
    rows.set_side<oblique>(side, nodes.grown(-1), let<"h"> = 1.0);
    VectorXd result = dense(rows) * ramp;
    Indices<3> point{2, 2, 2};
    point[side.axis] = side.end == End::lower ? 1 : nodes.upper[side.axis] - 2;
    CHECK(rows.on_rows(result)[point] == slope);
    CHECK(result.sum() == slope * double(nodes.grown(-1).with(side.axis, 0, 1).size()));
  }
}

TEST_CASE("weights keep every digit of a multiprecision scalar") {
  namespace mp = boost::multiprecision;
  using Real = mp::number<mp::cpp_bin_float<40>, mp::et_on>;
  GridOperator<Real, 1> op({{0}, {1}}, {{0}, {2}});
  op.set<gradient, "x">({{0}, {1}}, let<"h"> = Rational(3, 7));
  std::array<Real, 2> row{};
  op.for_each_entry([&](Index, Index column, const Real& value) { row[column] = value; });
  CHECK(Real(abs(3 * row[0] + 7) + abs(3 * row[1] - 7)) < 1e-38);
}

using Complex = std::complex<double>;

constexpr auto kappa = parameter<"kappa">;
constexpr auto helmholtz =
    discretise(Dx * Dx + Dz * Dz + kappa * kappa, central(Dx, h), central(Dz, h));
constexpr auto impedance = discretise(N - imaginary * kappa, backward(N, h, 2));

GridOperator<Complex, 2> scattering(const Box<2>& nodes, double spacing, double wavenumber) {
  GridOperator<Complex, 2> op(nodes);
  op.set<helmholtz, "x", "z">(nodes.grown(-1), let<"kappa"> = wavenumber, let<"h"> = spacing);
  for (const Side side : all_sides<2>)
    op.set_side<impedance>(side, nodes, let<"kappa"> = wavenumber, let<"h"> = spacing);
  return op;
}

Eigen::VectorXcd solved(const GridOperator<Complex, 2>& op, const Eigen::VectorXcd& data) {
  const MatrixFree<Complex> free(op);
  Eigen::BiCGSTAB<MatrixFree<Complex>, DiagonalScaling<Complex>> solver(free);
  solver.setTolerance(1e-10);
  return solver.solve(data);
}

TEST_CASE("a complex Helmholtz problem with impedance rows converges at second order") {
  constexpr double wavenumber = 2, direction[] = {0.6, 0.8};
  std::vector<double> steps, errors;
  for (const Index n : {8, 16, 32}) {
    const Box<2> nodes{{0, 0}, {n + 1, n + 1}};
    const double spacing = 1 / double(n);
    const auto op = scattering(nodes, spacing, wavenumber);
    Eigen::VectorXcd exact(op.cols()), data = Eigen::VectorXcd::Zero(op.rows());
    for_each_point(nodes, [&](const Indices<2>& p) {
      const Complex wave = std::polar(
          1.0, wavenumber * spacing * (direction[0] * double(p[0]) + direction[1] * double(p[1])));
      op.on_columns(exact)[p] = wave;
      for (const Side side : all_sides<2>)
        if (const double sign = side.end == End::lower ? -1 : 1; p[side.axis] == (sign < 0 ? 0 : n))
          op.on_rows(data)[p] = Complex(0, wavenumber) * (sign * direction[side.axis] - 1) * wave;
    });
    const Eigen::VectorXcd solution = solved(op, data);
    const Eigen::SparseMatrix<Complex> matrix = assemble(op);
    CHECK((matrix * solution - data).norm() < 1e-8 * data.norm());
    steps.push_back(spacing);
    errors.push_back((solution - exact).cwiseAbs().maxCoeff<Eigen::PropagateNaN>());
  }
  CHECK(verify::fit_order(steps, errors).shows_order(2));
}

TEST_CASE("products take any Eigen operand, and wrong sizes are refused") {
  const Box<1> nodes{{0}, {4}}, faces{{0}, {3}};
  GridOperator<double, 1> op(faces, nodes);
  op.set<gradient, "x">(faces, let<"h"> = 1.0);
  const MatrixFree free(op);
  const MatrixXd operands{{1, 2, 4, 8}, {0, 1, 4, 9}};
  const MatrixXd both = free * operands.transpose();
  CHECK(both == MatrixXd{{1, 1}, {2, 3}, {4, 5}});
  VectorXd x = operands.row(0);
  x = free * x;
  CHECK(x == both.col(0));
  CHECK_THROWS_WITH((void)(free * x), "the operator has 4 columns, but the vector has 3 elements");
  CHECK_THROWS_WITH((op.set<identity, "x">(nodes)), "the rows [0, 4) are not among [0, 3)");
  CHECK_THROWS_AS((GridOperator<double, 1>(Box<1>{})), InputError);
  std::vector<double> shared(4);
  CHECK_THROWS_WITH(op.apply(shared, std::span(shared).last(3)),
                    "the result of an operator cannot overlap its operand");
}

} // namespace matrix_tests
