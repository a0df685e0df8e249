// Runs with open boundaries, and what a run refuses.
#include <farfield/verify/worst.hpp>
#include <farfield/wave/boundary/one_way.hpp>
#include <farfield/wave/simulation.hpp>
#include <farfield/wave/theory/reflection.hpp>

#include <doctest/doctest.h>

#include <complex>
#include <numbers>

namespace simulation_tests {
using namespace farfield;
using namespace farfield::symbols;
using doctest::Contains;
using Run = wave::Simulation<double, 2>;

constexpr auto c = parameter<"c">;
constexpr auto slanted = (T + c * N) * (4 * T + 5 * c * N); // exact at 0 and 37 degrees

Field<double, 2> uniform(Index nx, Index nz, double value = 1) {
  Field<double, 2> field(nx, nz);
  field.fill(value);
  return field;
}

TEST_CASE("a condition of the user's own lets a wave out") {
  Field<double, 2> speeds(101, 81);
  speeds.fill(1500);
  const auto sides =
      wave::Sides<double, 2>(wave::OneWay<slanted>{}).with(wave::top<2>, wave::free_surface);
  wave::Simulation<double, 2> run(speeds, sides,
                                  {.spacing = 10,
                                   .frequency = 10,
                                   .order = wave::space_order<4>,
                                   .sources = {{.position = {503, 204.5}}},
                                   .receivers = {{300, 50}, {700, 50}}});
  run.advance(600);
  const auto traces = run.traces(); // [receiver, step]

  double peak = 0;
  for (Index step = 0; step < 600; ++step) verify::keep_worst(peak, std::abs(traces(0, step)));
  const auto field = run.field();
  for_each_point(field.box(), [&](const auto& p) { REQUIRE(std::abs(field[p]) < peak / 500); });
}

TEST_CASE("the discrete reflection coefficient is the one that a run shows") {
  // In a channel the mode cos(k x) is a pair of plane waves, and each frequency has one angle.
  const double pi = std::numbers::pi, kappa = 2 * pi / 12, courant = 0.5, across = pi / 8;
  const double along = std::sqrt(kappa * kappa - across * across);
  const auto symbol = [](double k) { return 2.5 - 8 * std::cos(k) / 3 + std::cos(2 * k) / 6; };
  const double omega = 2 * std::asin(courant * std::sqrt(symbol(along) + symbol(across)) / 2);
  const auto spectrum = [&](Index length) {
    Field<double, 2> packet(length, 9);
    for_each_point(packet.box(), [&](const auto& p) {
      const auto x = double(p[0] - 1000);
      packet[p] = std::cos(across * double(p[1])) * std::cos(along * x) * std::exp(-x * x / 1600);
    });
    const auto sides =
        wave::Sides<double, 2>(wave::neumann).with({0, End::upper}, wave::OneWay<slanted>{});
    Run run(uniform(length, 9), sides,
            {.dt = courant,
             .frequency = omega / (2 * pi * courant),
             .order = wave::space_order<4>,
             .receivers = {{1200, 0}}});
    run.start_from(packet, packet);
    run.advance(2500);
    const auto trace = run.traces();
    std::complex<double> sum = 0;
    for (Index n = 0; n < 2500; ++n) sum += trace(0, n) * std::polar(1.0, omega * double(n));
    return sum;
  };
  const double measured = std::abs(spectrum(1210) / spectrum(2200) - 1.0);
  const double degrees = std::asin(across / kappa) * 180 / pi;
  const double predicted =
      wave::discrete_reflection(slanted, degrees, {.points_per_wavelength = 12, .space_order = 4});
  CHECK(measured / predicted == doctest::Approx(1).epsilon(1e-3));
}

TEST_CASE("a large grid takes blocks of steps unless a side may look anywhere") {
  struct Unconfined : wave::OneWay<slanted> {
    [[nodiscard]] wave::Thickness thickness(Index radius) const {
      wave::Thickness cells = OneWay::thickness(radius);
      cells.confined = false;
      return cells;
    }
  };
  const auto speeds = uniform(2000, 1500);
  const int before = omp_get_max_threads();
  omp_set_num_threads(1);
  CHECK(Run(speeds, wave::OneWay<slanted>{}, {}).block_steps() > 1);
  CHECK(Run(speeds, Unconfined{}, {}).block_steps() == 1);
  omp_set_num_threads(before);
  CHECK(Run(uniform(90, 90), wave::OneWay<slanted>{}, {}).block_steps() == 1);
  CHECK_THROWS_WITH(Run(uniform(90, 90), wave::neumann, {.block_steps = 0}),
                    "a block has 1 to 64 steps, not 0");
}

/// A boundary that feeds the field, and so blows up.
struct Amplifier {
  struct Side : wave::Boundary<double, 2> {
    void impose(View<double, 2> next, Index step) override {
      if (step >= 100) next(5, 5) = std::pow(10.0, double(step - 100));
    }
    wave::BoundaryState<double, 2> state() override { return {}; }
    [[nodiscard]] std::size_t bytes() const override { return 0; }
  };
  static std::string name() { return "amplifier"; }
  static wave::Thickness thickness(Index) { return {}; }
  static std::unique_ptr<wave::Boundary<double, 2>> place(const wave::Site<double, 2>&) {
    return std::make_unique<Side>();
  }
};

TEST_CASE("a run that blows up says when, and leaves the floating-point mode as it was") {
  Run run(uniform(11, 11), Amplifier{}, {});
  CHECK_THROWS_WITH_AS(run.advance(1000), Contains("blew up at step 128"), NumericalError);
  const volatile double least = std::numeric_limits<double>::min();
  CHECK(least / 2 > 0);
}

TEST_CASE("no subnormal number is left ahead of a front") {
  Field<float, 2> speeds(400, 5);
  speeds.fill(1);
  wave::Simulation<float, 2> run(speeds, wave::neumann,
                                 {.dt = 0.25, .sources = {{.position = {0, 2}, .amplitude = 16}}});
  run.advance(300);
  const auto field = run.field();
  Index tiny = 0;
  for_each_point(field.box(), [&](const auto& p) {
    REQUIRE(std::fpclassify(field[p]) != FP_SUBNORMAL);
    tiny += field[p] != 0 && std::abs(field[p]) < 1e-30F ? 1 : 0;
  });
  CHECK(tiny > 0);
}

TEST_CASE("bad input is refused with its cause") {
  auto speeds = uniform(9, 12);
  const auto start = [&](const wave::Options<double, 2>& options) {
    return Run(speeds, wave::dirichlet, options);
  };
  const double nan = std::nan("");
  CHECK_THROWS_WITH_AS(start({.dt = 0.7072}), Contains("must not exceed 0.707107"), InputError);
  CHECK_NOTHROW(start({.dt = 0.7071}));
  CHECK_THROWS_WITH(start({.dt = nan}), Contains("time step must be positive"));
  CHECK_THROWS_WITH(start({.spacing = 0}), Contains("spacing must be positive"));
  CHECK_THROWS_WITH(start({.frequency = -1}), Contains("frequency must be positive"));
  CHECK_THROWS_WITH(start({.sources = {{.position = {8.01, 1}}}}),
                    Contains("source 1 at (8.01, 1) is outside"));
  CHECK_THROWS_WITH(start({.receivers = {{1, 1}, {1, nan}}}), Contains("receiver 2 at (1, nan)"));
  CHECK_THROWS_WITH(start({.sources = {{.wavelet = {0, nan}}}}), Contains("not finite"));
  CHECK_THROWS_WITH(start({}).start_from(speeds, uniform(9, 12, nan)), Contains("initial field"));
  CHECK_THROWS_WITH(Run(uniform(4, 30), wave::neumann, {.order = wave::space_order<4>}),
                    Contains("too small for the stencil"));
  for (const double bad : {0.0, -1.0, nan, HUGE_VAL}) {
    speeds(3, 7) = bad;
    CHECK_THROWS_WITH(start({}), Contains("speed at node (3, 7)"));
  }
}

} // namespace simulation_tests
