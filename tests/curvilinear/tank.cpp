#include "cases.hpp"

#include <farfield/curvilinear/tank.hpp>
#include <farfield/verify/worst.hpp>

#include <doctest/doctest.h>

namespace sloshing {

using namespace cases;

/// From the first and third times at which the longest mode of the surface passes through zero.
double frequency(Tank<double>& tank) {
  const auto tilt = [&] {
    const Index last = tank.elevation().size() - 1;
    double sum = (tank.elevation()(0) - tank.elevation()(last)) / 2;
    for (Index i = 1; i < last; ++i)
      sum +=
          tank.elevation()(i) * std::cos(pi * static_cast<double>(i) / static_cast<double>(last));
    return sum;
  };
  std::vector<double> crossings;
  const double dt = tank.stable_step() / 2;
  while (crossings.size() < 3) {
    const double before = tilt();
    tank.step(dt);
    if (before * tilt() < 0) crossings.push_back(tank.time() - dt * tilt() / (tilt() - before));
  }
  return 2 * pi / (crossings[2] - crossings[0]);
}

TEST_CASE("small waves have the frequency of linear theory") {
  for (const Placement scheme : schemes)
    for (const double depth : {0.1, 1.0}) {
      const double k = pi / 2;
      Tank<double> tank({.length = 2,
                         .depth = [=](double) { return depth; },
                         .shape = {33, 17},
                         .scheme = scheme},
                        [=](double x) { return 1e-5 * std::cos(k * x); });
      CHECK(std::abs(frequency(tank) / std::sqrt(9.81 * k * std::tanh(k * depth)) - 1) < 1e-3);
    }
}

TEST_CASE("steeper waves change frequency as Tadjbakhsh and Keller (1960) found") {
  // ω = ω0 + ε² ω2 / 2 for g = k = 1. The start is their second-order surface at rest.
  for (const double depth : {0.7, 2.0}) {
    const double t = std::tanh(depth), epsilon = 0.04;
    const auto at = [&](double a) {
      Tank<double> tank(
          {.length = pi, .depth = [=](double) { return depth; }, .gravity = 1, .shape = {49, 25}},
          [=](double x) {
            return a * std::cos(x) + a * a / 8 * (t + 3 / (t * t * t)) * std::cos(2 * x);
          });
      return frequency(tank);
    };
    const double expected = (9 / std::pow(t, 4) - 12 / (t * t) - 3 - 2 * t * t) / 64;
    CHECK((at(epsilon) / at(1e-5) - 1) / (epsilon * epsilon) ==
          doctest::Approx(expected).epsilon(0.05).scale(0));
  }
}

TEST_CASE("over an uneven bottom, volume and energy last for ten periods") {
  for (const Placement scheme : {Placement::edges, Placement::cells}) {
    const Basin<double> basin{
        .length = 2,
        .depth = [](double x) { return 1 - 0.4 * std::exp(-8 * (x - 0.8) * (x - 0.8)); },
        .shape = {65, 17},
        .scheme = scheme};
    Tank<double> tank(basin, [](double x) { return 0.08 * std::cos(pi * x / 2); });
    const double volume = tank.volume(), energy = tank.energy();
    double drift = 0;
    for (int n = 1; n <= 180; ++n) {
      tank.advance_to(0.1 * n);
      farfield::verify::keep_worst(drift, std::abs(tank.energy() / energy - 1));
    }
    CHECK(energy == doctest::Approx(9.81 * 0.08 * 0.08 / 2).epsilon(1e-9));
    CHECK(drift < 1e-3);
    CHECK(std::abs(tank.volume() / volume - 1) < 1e-9);
  }
}

TEST_CASE("twice the stable step keeps every short wave bounded, on flat cells and on tall ones") {
  for (const Placement scheme : schemes)
    for (const double depth : {0.01, 0.2, 5.0}) {
      Tank<double> tank(
          {.depth = [=](double) { return depth; }, .shape = {17, 9}, .scheme = scheme},
          [](double x) { return x < 0.3 ? 1e-8 : 0; });
      const double energy = tank.energy();
      for (int n = 0; n < 40; ++n) tank.step(2 * tank.stable_step());
      CHECK(tank.energy() <= energy);
      // Thin layers must not shorten the step: the surface knows only the spacing along it.
      if (depth < 1) CHECK(tank.stable_step() > std::sqrt(1 / (16 * 9.81)) / 2);
    }
}

TEST_CASE("a tank refuses bad input, and a failed step loses nothing") {
  using doctest::Contains;
  const auto tilted = [](double x) { return 2 * std::cos(pi * x); };
  CHECK_THROWS_WITH_AS(Tank<double>({.shape = {5, 5}}, tilted),
                       Contains("the water at x = 0.75 is -0.41"), InputError);
  CHECK_THROWS_WITH_AS(Tank<double>({.length = -1}, {}), Contains("not -1"), InputError);

  Tank<double> tank({.depth = [](double) { return 0.05; }, .shape = {17, 5}}, {},
                    [](double x) { return 3 * std::cos(pi * x); });
  CHECK_THROWS_WITH_AS(tank.step(10), Contains("the time step must be"), InputError);
  CHECK_THROWS_WITH_AS(tank.advance_to(-1), Contains("cannot advance to -1"), InputError);
  CHECK_THROWS_AS(tank.advance_to(10), NumericalError);
  CHECK(tank.volume() == doctest::Approx(0.05));
  for (Index i = 0; i < 17; ++i) CHECK(tank.grid().y()(i, 4) == tank.elevation()(i));
}

} // namespace sloshing
