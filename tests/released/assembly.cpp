// A user's program for release 0.1: operators for Eigen.

#include <farfield/dsl.hpp>
#include <farfield/matrix.hpp>

#include <doctest/doctest.h>

namespace released_assembly {
using namespace farfield;

constexpr auto Dx = derivative<"x">, Dz = derivative<"z">, h = parameter<"h">;
constexpr auto laplacian = discretise(Dx * Dx + Dz * Dz, central(Dx, h), central(Dz, h));

TEST_CASE("released: a stencil as an operator") {
  const auto nodes = Box<2>::of_shape({5, 5});
  GridOperator<double, 2> op(nodes);
  op.set<laplacian, "x", "z">(nodes.grown(-1), let<"h"> = 0.5);
  const MatrixFree<double> free(op);
  Eigen::VectorXd spike = Eigen::VectorXd::Zero(25);
  spike[12] = 1;
  const Eigen::VectorXd image = free * spike;
  CHECK(image[12] == -16);
  CHECK(image[13] == 4);
}

} // namespace released_assembly
