#include "manufactured.hpp"

#include <farfield/verify/worst.hpp>

#include <boost/multiprecision/cpp_bin_float.hpp>

using namespace manufactured;

namespace {

using Digits50 = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<50>,
                                               boost::multiprecision::et_on>;

template <class Real, std::size_t Rank>
double roundings(const Field<Real, Rank>& u, const Field<Real, Rank>& exact) {
  using std::abs;
  Real worst = 0;
  for_each_point(u.box(), [&](const auto& at) {
    farfield::verify::keep_worst(worst, abs(u[at] - exact[at]));
  });
  return static_cast<double>(Real(worst / std::numeric_limits<Real>::epsilon()));
}

} // namespace

TEST_CASE_TEMPLATE("the compact scheme is exact on quartics to the last digits", Real, float,
                   Digits50) {
  const auto exact = [](const Real& x, const Real& y) -> Real { return x * x * x * y + x * x - y; };
  const Grid grid(Disk<Real>{}, {std::same_as<Real, float> ? 1000 : 12, 11});
  auto u = grid.sample(
      [&](const Real& x, const Real& y) -> Real { return 6 * x * y + 2 - exact(x, y); });
  const auto g = grid.sample(Wall::outer, [&](const Real& x, const Real& y) -> Real {
    return exact(x, y) + 4 * x * x * x * y + 2 * x * x - y;
  });
  Solver(grid, {.order = 4, .sigma = 1, .boundary = robin(1, 1)}).solve(u, g, u);
  CHECK(roundings(u, grid.sample(exact)) < 1000);
}

TEST_CASE("eigenvectors and the wall's coupling keep 50 digits") {
  // A constant solves every scheme exactly, yet spreads over all the eigenvectors when σ is not 0.
  const auto check = [](const auto& grid) {
    const auto one = [](const auto&...) { return 1; };
    auto u = grid.sample([](const auto&...) { return -3; });
    Solver(grid, {.sigma = 3, .boundary = robin(1, 2)}).solve(u, grid.sample(Wall::outer, one), u);
    CHECK(roundings(u, grid.sample(one)) < 1000);
  };
  check(Grid(Ellipse<Digits50>{}, {6, 12}));
  check(Grid(Oblate<Digits50>{}, {5, 7, 4}));
}

TEST_CASE("conjugate gradients reach 50 digits") {
  // u = y has no flux along ∇β, and the fluxes of a linear β are exact.
  const Grid grid(Disk<Digits50>{}, {5, 8});
  const auto exact = [](const Digits50&, const Digits50& y) { return y; };
  const auto beta =
      grid.sample([](const Digits50& x, const Digits50&) -> Digits50 { return 4 + x; });
  Field<Digits50, 2> u(grid.shape());
  DiffusionSolver(grid, beta).solve(u, grid.sample(Wall::outer, exact), u);
  CHECK(roundings(u, grid.sample(exact)) < 1000);
}
