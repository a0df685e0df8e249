#include "cases.hpp"

#include <farfield/curvilinear/sor.hpp>
#include <farfield/curvilinear/tank.hpp>

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <doctest/doctest.h>

namespace precision {

using namespace cases;
using Wide = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<40>,
                                           boost::multiprecision::et_on>;

TEST_CASE_TEMPLATE("a uniform flow comes out to the precision of the scalar", Real, float, Wide) {
  using std::abs, std::pow;
  const Grid<Real> grid({7, 6}, [](const Real& a, const Real& b) {
    return std::array<Real, 2>{a + b * b / 3, b + a * b / 7};
  });
  const auto linear = [](const Real& x, const Real& y) -> Real { return x / 3 - y; };
  const auto flux = neumann(
      [](const Real&, const Real&, const Real& nx, const Real& ny) -> Real { return nx / 3 - ny; });
  const Real bound = 30 * pow(std::numeric_limits<Real>::epsilon(), Real(Real(2) / 3));
  const auto check = [&](Placement scheme, const auto& method) {
    Field<Real, 2> phi(grid.shape());
    Solver(grid, scheme, method).solve({flux, flux, flux, dirichlet(linear)}, phi);
    for_each_point(grid.nodes(), [&](const Indices<2>& k) {
      CHECK(Real(abs(phi[k] - linear(grid.x()[k], grid.y()[k]))) < bound);
    });
  };
  check(Placement::edges, Multigrid{});
  check(Placement::cells, Multigrid{});
  check(Placement::cells, Sor{});

  Tank<Real> tank({.shape = {7, 4}},
                  [](const Real& x) -> Real { return x * x * (3 - 2 * x) / 20; });
  const Real volume = tank.volume();
  tank.advance_to(Real(1) / 10);
  CHECK(tank.elevation()(0) > 0);
  CHECK(Real(abs(tank.volume() - volume)) < bound);
}

} // namespace precision
