#include "flows.hpp"

#include <farfield/stokes/equations.hpp>
#include <farfield/verify.hpp>

namespace stokes_tests {

using Wide = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<32>,
                                           boost::multiprecision::et_on>;

/// The stream function x³y in the unit disk: all that a spectral rule leaves is rounding.
template <class Real>
Real cubic_error(const WallOptions& options) {
  const auto exact = [](const Point<Real>& x) {
    return Point<Real>{x.x * x.x * x.x, -3 * x.x * x.x * x.y};
  };
  const Point<Real> probe{Real(1) / 2, Real(3) / 4};
  const Problem<Real> problem{.walls = {Wall<Real>(circle<Real>({0, 0}, 1), exact)}};
  return (solve(problem, options).at(probe).velocity - exact(probe)).y;
}

TEST_CASE("Kress's rule reaches the precision of the scalar") {
  CHECK(std::abs(cubic_error<float>({})) < 1e-5);
  CHECK(abs(cubic_error<Wide>({})) < 1e-29);
}

TEST_CASE("in 32 digits the error of Lü's rule has the powers 3, 5 and 6") {
  std::vector<Wide> errors;
  for (const Index nodes : {16, 32, 64, 128})
    errors.push_back(cubic_error<Wide>(
        {.quadrature = Quadrature::sidi_israeli, .nodes = nodes, .extrapolations = 0}));
  const auto order_without = [&](const std::vector<int>& powers) {
    const auto left = [&](std::ptrdiff_t grids) {
      const std::vector<Wide> used(errors.begin(), errors.begin() + grids);
      return powers.empty() ? used.back() : verify::richardson(used, powers).value;
    };
    return verify::fit_order<Wide>({2, 1}, {left(3), left(4)}).observed_order;
  };
  CHECK(std::abs(order_without({}) - 3) < 0.05);
  CHECK(std::abs(order_without({3}) - 5) < 0.3);
  CHECK(std::abs(order_without({3, 5}) - 6) < 0.3);
}

TEST_CASE("the Stokes operator annihilates the Stokeslet, and the sums compute that Stokeslet") {
  const Fields flow = stokeslet(parameter<"a">, parameter<"b">);
  const verify::Values<Wide> values{{"x", Wide(3) / 7}, {"y", -2}, {"a", 5}, {"b", 3}, {"nu", 11}};
  const auto value = [&](const Expression& e) { return verify::value_of(e, values).re; };
  CHECK(abs(value(momentum<"x">(flow))) < 1e-29);
  CHECK(abs(value(momentum<"y">(flow))) < 1e-29);
  CHECK(abs(value(divergence(flow))) < 1e-29);
  CHECK(abs(value(momentum<"x">({flow.u, flow.v, 2 * flow.p}))) > 0.1);

  const Wide scale = 4 * acos(Wide(-1));
  const auto sum =
      sum_stokeslets<Wide>({{0, 0}}, {{5 * scale, 3 * scale}}, {{Wide(3) / 7, -2}}, 11)[0];
  CHECK(abs(sum.velocity.x - value(flow.u)) < 1e-29);
  CHECK(abs(sum.velocity.y - value(flow.v)) < 1e-29);
  CHECK(abs(sum.pressure - value(flow.p)) < 1e-29);
  CHECK(abs(sum.vorticity - value(derivative<"x">(flow.v) - derivative<"y">(flow.u))) < 1e-29);
}

TEST_CASE("Kovasznay's flow solves the equations as they are written") {
  // With the wavenumber 2 and the decay rate 1, the viscosity is 1/3.
  const Expression e = exp(-coordinate<"x">), phase = 2 * coordinate<"y">;
  const Fields flow{1 - e * cos(phase), -e * sin(phase) / 2, -e * e / 2};
  const verify::Values<Wide> values{{"x", 1}, {"y", 2}, {"nu", Wide(1) / 3}};
  CHECK(abs(verify::value_of(momentum<"x">(flow) + convection<"x">(flow), values).re) < 1e-29);
  CHECK(abs(verify::value_of(momentum<"y">(flow) + convection<"y">(flow), values).re) < 1e-29);
}

} // namespace stokes_tests
