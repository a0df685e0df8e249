// The circular boundary, against a grid so large that nothing returns.
#include "../documented.hpp"

#include <farfield/verify/worst.hpp>
#include <farfield/wave/polar.hpp>

#include <doctest/doctest.h>

#include <numbers>

namespace polar_tests {
using namespace farfield;

/// A Mexican hat.
auto pulse_at(double centre, double frequency) {
  return [=](double x, double y) {
    const double a = std::pow(frequency * std::numbers::pi * std::hypot(x - centre, y), 2);
    return (1 - a) * std::exp(-a);
  };
}

constexpr wave::PolarOptions<double> unit_circle{
    .inner_radius = 0.3, .spacing = 0.01, .rings = 71, .angles = 640, .frequency = 5};

double distance(const Field<double, 2>& u, const Field<double, 2>& v) {
  double sum = 0;
  for_each_point(u.box(),
                 [&](const auto& p) { sum += double(30 + p[0]) * std::pow(u[p] - v[p], 2); });
  return std::sqrt(sum);
}

TEST_CASE("on a circle, the conditions have the errors of the manual") {
  for (const auto& [centre, frequency] :
       {std::pair{"0.55", 5.0}, {"0.75", 5.0}, {"0.85", 8.0}, {"0.65", 3.0}}) {
    auto options = unit_circle;
    options.frequency = frequency;
    auto large = options, radial = options;
    large.rings = 220;
    radial.adaptive = false;
    const auto pulse = pulse_at(std::stod(centre), frequency);
    wave::PolarSimulation<double, 1> reference(large, pulse), fixed(radial, pulse),
        one(options, pulse);
    wave::PolarSimulation<double, 2> two(options, pulse);
    const double size = distance(two.field(), Field<double, 2>(71, 640));
    const auto error = [&](auto& run, double& worst) {
      run.advance(20);
      verify::keep_worst(worst, distance(run.field(), reference.field()) / size);
    };
    double of_fixed = 0, of_one = 0, of_two = 0;
    while (double(two.steps()) * two.dt() < 2.8) {
      reference.advance(20);
      error(fixed, of_fixed);
      error(one, of_one);
      error(two, of_two);
    }
    const auto figures = documented::row("open-boundary-theory.md", centre);
    CHECK(of_fixed == figures.at(1));
    CHECK(of_one == figures.at(2));
    CHECK(of_two == figures.at(3));
  }
}

TEST_CASE("a pulse leaves the circle for good") {
  wave::PolarSimulation<double, 2> run(unit_circle, pulse_at(0.75, 5));
  const Field<double, 2> nothing(71, 640);
  const double size = distance(run.field(), nothing);
  run.advance(25'000);
  CHECK(distance(run.field(), nothing) < 1e-4 * size);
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
