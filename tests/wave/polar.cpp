// The circular boundary, against a grid so large that nothing returns.
#include <farfield/wave/polar.hpp>

#include <doctest/doctest.h>

#include <numbers>

namespace polar_tests {
using namespace farfield;

/// A Mexican hat of frequency 5.
auto pulse_at(double centre) {
  return [centre](double x, double y) {
    const double a = std::pow(5 * std::numbers::pi * std::hypot(x - centre, y), 2);
    return (1 - a) * std::exp(-a);
  };
}

constexpr wave::PolarOptions<double> unit_circle{
    .inner_radius = 0.3, .spacing = 0.01, .rings = 71, .angles = 512, .frequency = 5};

double distance(const Field<double, 2>& u, const Field<double, 2>& v) {
  double sum = 0;
  for_each_point(u.box(),
                 [&](const auto& p) { sum += double(30 + p[0]) * std::pow(u[p] - v[p], 2); });
  return std::sqrt(sum);
}

TEST_CASE("on a circle, two adaptive factors halve the error of the fixed condition") {
  auto large = unit_circle, radial = unit_circle;
  large.rings = 190;
  radial.adaptive = false;
  const auto pulse = pulse_at(0.75);
  wave::PolarSimulation<double, 1> reference(large, pulse), fixed(radial, pulse),
      one(unit_circle, pulse);
  wave::PolarSimulation<double, 2> two(unit_circle, pulse);
  const double size = distance(two.field(), Field<double, 2>(71, 512));
  const auto error = [&](auto& run, double& worst) {
    run.advance(20);
    worst = std::max(worst, distance(run.field(), reference.field()) / size);
  };
  double of_fixed = 0, of_one = 0, of_two = 0;
  while (double(two.steps()) * two.dt() < 2.3) {
    reference.advance(20);
    error(fixed, of_fixed);
    error(one, of_one);
    error(two, of_two);
  }

  CHECK(of_one < of_fixed);
  CHECK(of_two < of_fixed / 2);
  two.advance(20'000);
  CHECK(distance(two.field(), Field<double, 2>(71, 512)) < 1e-4 * size);
}

TEST_CASE("the polar interior converges at second order on a Bessel mode") {
  // J2(k r) cos(2 θ) cos(k t), with the body at the first zero of J2. The rim is too far to be
  // felt.
  const auto error = [](Index refinement) {
    const double k = 5.135622301840683, h = 0.05 / double(refinement);
    const auto mode = [k](double x, double y) {
      return std::cyl_bessel_j(2, k * std::hypot(x, y)) * std::cos(2 * std::atan2(y, x));
    };
    wave::PolarSimulation<double, 1> run(
        {.spacing = h, .rings = 40 * refinement, .angles = 64 * refinement, .frequency = 1}, mode);
    run.advance(20 * refinement);
    return std::abs(run.field()(6 * refinement, 0) -
                    mode(1.3, 0) * std::cos(k * run.dt() * double(run.steps())));
  };
  CHECK(std::log2(error(2) / error(4)) == doctest::Approx(2).epsilon(0.03));
}

} // namespace polar_tests
