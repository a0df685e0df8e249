#include "common.hpp"

#include <boost/multiprecision/cpp_bin_float.hpp>

#if defined(_OPENMP)
#include <omp.h>
#endif

TEST_CASE("the layers split each interior scheme exactly") {
  using symbols::N;
  using namespace wave::detail;
  // (2 arsinh(δ / 2))² = δ² - δ⁴ / 12 + δ⁶ / 90 - δ⁸ / 560 + ...
  const std::array<Rational, 4> series{1, {-1, 12}, {1, 90}, {-1, 560}};
  for (const int radius : {1, 2, 4}) {
    for (int m = 1; m <= radius; ++m) CHECK(interior_coefficient(radius, m) == series[m - 1]);
    CHECK(behind(N) * normal_flux(radius) == centred(N, 2, 2 * radius));
  }
}

TEST_CASE("a layer is reflectionless beyond the precision of a double") {
  using Real = boost::multiprecision::number<boost::multiprecision::cpp_bin_float<30>,
                                             boost::multiprecision::et_on>;
  const Index steps = 16;
  const auto after = [&](Index margin, const wave::Sides<Real, 2>& sides) {
    wave::Options<Real, 2> options{.dt = Real(1) / 2, .frequency = Real(1) / 4};
    options.sources.push_back({.position = {Real(margin + 2), Real(margin + 1)}});
    wave::Simulation<Real, 2> run(scoreboard::uniform<2>({5 + 2 * margin, 5 + 2 * margin}), sides,
                                  options);
    run.advance(steps);
    return Real(run.field()(margin, margin));
  };
  // A stencil moves one cell in a step, so this reference is exact.
  const Real exact = after(steps / 2, wave::dirichlet);
  CHECK(abs(after(0, wave::Reflectionless{45}) / exact - 1) < 1e-17);
  CHECK(abs(after(0, wave::Hybrid{}) / exact - 1) < 1e-2);
}

#if defined(_OPENMP)
TEST_CASE("threads change no bit") {
  // The long sides are cut into several tiles.
  const Case<2> c{.name = "long",
                  .speeds = scoreboard::uniform<2>({2300, 9}),
                  .steps = 90,
                  .sources = {{580, 2}, {1160, 6}},
                  .order = 4};
  const int before = omp_get_max_threads();
  for (const char* name : {"adaptive3", "cpml10", "hybrid10"}) {
    const auto field = [&](int threads) {
      omp_set_num_threads(threads);
      auto run = scoreboard::simulation<float, 2>(c, condition_named<float, 2>(name));
      run.advance(c.steps);
      std::vector<float> values(static_cast<std::size_t>(c.speeds.box().size()));
      run.copy_field(view(values.data(), c.speeds.shape()));
      return values;
    };
    CHECK(field(1) == field(2));
  }
  omp_set_num_threads(before);
  CHECK(errors_of(c, {"best"})["best"] < 1e-4);
}
#endif
