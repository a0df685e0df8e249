#include "compiled.hpp"

#include <farfield/wave/export.hpp>
#include <farfield/wave/simulation.hpp>

namespace export_tests {

/// A direction that is estimated and then turned, and a parameter: no named condition has either.
constexpr auto turned =
    symbols::T + parameter<"v"> * parameter<"c"> *
                     (parameter<"kn1"> * symbols::N + parameter<"kt1"> * symbols::Gamma);

template <class Estimator>
void check_against_simulation(const Estimator& estimator) {
  const wave::OneWay<turned, Estimator> condition{{.angles = {-12}, .parameters = {{"v", 1.1}}},
                                                  estimator};
  const Box<2> model{{0, 0}, {24, 19}};
  Field<double, 2> speeds(model), pulse(model);
  speeds.fill(1);
  for_each_point(model, [&](const Indices<2>& p) {
    pulse[p] = std::exp(-std::pow(std::hypot(double(p[0]) - 8.3, double(p[1]) - 6.1) / 3, 2));
  });
  constexpr int steps = 60;
  wave::Simulation<double, 2> run(speeds, condition, {.dt = 0.5, .frequency = 0.1});
  run.start_from(pulse, pulse);
  run.advance(steps);

  const Compiled<InC> file("mine", wave::to_source(codegen::C99(), condition, {.name = "mine"}));
  const Box<2> box = model.grown(file.call<Index>("_cells"));
  Field<double, 2> now(box, 1);
  for_each_point(model, [&](const Indices<2>& p) { now[p] = pulse[p]; });
  Field<double, 2> next = now;
  const auto first = file.first(box), last = file.last(box);
  std::array<std::vector<double>, 4> states;
  for (Index side = 0; side < 4; ++side) {
    states[side].resize(file.call<Index>("_size", side, first, last));
    const auto start = [&](double courant_squared, double frequency) {
      return file.call<int>("_start", side, first, last, &courant_squared, Indices<3>{}, frequency,
                            states[side]);
    };
    CHECK(start(4, 0.05) == 1);
    CHECK(start(0.25, std::nan("")) == 1);
    REQUIRE(start(0.25, 0.05) == 0);
  }
  for (int step = 0; step < steps; ++step) {
    for_each_point(box, [&](const Indices<2>& p) {
      const Index i = p[0], j = p[1];
      next[p] =
          now[p] - next[p] + (now(i - 1, j) + now(i + 1, j) + now(i, j - 1) + now(i, j + 1)) / 4;
    });
    for (Index side = 0; side < 4; ++side)
      file.call("_impose", side, first, last, next.view(), file.layout(next.view()), states[side]);
    std::swap(now, next);
  }
  const Field<double, 2> expected = run.field();
  for_each_point(model,
                 [&](const Indices<2>& p) { REQUIRE(std::abs(now[p] - expected[p]) < 1e-11); });
}

TEST_CASE("a user's condition matches the C++ solver with the other estimators") {
  check_against_simulation(wave::GradientDirection{.averaging = {6, 2}, .blend = 0.3});
  check_against_simulation(wave::Dispersive{.cutoff = 0.4});
}

TEST_CASE("a host that the solver would refuse is refused") {
  const codegen::C99 c99;
  CHECK_THROWS_WITH(wave::to_source(c99, wave::Cpml{}, {.dimensions = 1}),
                    "a wave solver has 2 or 3 dimensions, not 1");
  CHECK_THROWS_WITH(wave::to_source(c99, wave::Cpml{}, {.space_order = 6}),
                    "the order in space is 2, 4 or 8, not 6");
  CHECK_THROWS_AS(wave::to_source(c99, wave::Cpml{.strength = -1}), InputError);
  CHECK_THROWS_AS(wave::to_source(c99, wave::OneWay<turned>{{.least_normal = 2}}), InputError);
}

} // namespace export_tests
