#include "common.hpp"

#include <farfield/verify/worst.hpp>

#include <stability/trials.hpp>

namespace {

template <class Real, std::size_t Rank>
void check_decay(const std::string& name, stability::Trial trial, int order, Index steps) {
  const auto history =
      stability::run_trial<Real, Rank>(trial, condition_named<Real, Rank>(name), order, steps);
  INFO(name, ", order ", order, ", ",
       std::string(stability::trial_names[static_cast<std::size_t>(trial)]), ": ", history.first,
       ", ", history.middle, ", ", history.last);
  // What is left after so few steps still beats slowly; the benchmark follows it further.
  CHECK(history.decays(trial == stability::Trial::offset && steps < 10'000 ? 0.1 : 1e-3));
}

/// The largest difference between the field and its images in the axes and a diagonal.
template <std::size_t Rank>
double asymmetry(const std::string& name, Index nodes, int order) {
  Indices<Rank> shape{};
  shape.fill(nodes);
  Case<Rank> c{.name = name,
               .speeds = scoreboard::uniform(shape),
               .dt = 0.45,
               .frequency = 0.08,
               .order = order};
  c.sources.emplace_back().fill(double(nodes - 1) / 2);
  auto run = scoreboard::simulation<double, Rank>(c, condition_named<double, Rank>(name));
  run.advance(50 + nodes);
  const auto u = run.field();
  double worst = 0, largest = 0;
  for_each_point(u.box(), [&](const Indices<Rank>& p) {
    Indices<Rank> mirrored = p, turned = p;
    mirrored[0] = nodes - 1 - p[0];
    std::ranges::rotate(turned, turned.begin() + 1);
    farfield::verify::keep_worst(worst, std::abs(u[p] - u[mirrored]), std::abs(u[p] - u[turned]));
    farfield::verify::keep_worst(largest, std::abs(u[p]));
  });
  return worst / largest;
}

} // namespace

TEST_CASE("every boundary lets the field decay at the largest time step") {
  using enum stability::Trial;
  for (const std::string& name : all_conditions) {
    for (const auto trial : {random, offset, layers}) check_decay<double, 2>(name, trial, 2, 2000);
    check_decay<float, 2>(name, corner, 4, 1000);
    check_decay<float, 2>(name, random, 8, 1000);
  }
}

TEST_CASE("so do the other estimators, and sides that differ") {
  const auto named = condition_named<double, 2>;
  const wave::Sides<double, 2> adaptive = named("adaptive3");
  const std::vector<wave::Sides<double, 2>> settings{
      wave::Adaptive<2, wave::GradientDirection>{},
      wave::Adaptive<2, wave::Dispersive>({.cutoff = 0.5}),
      adaptive.with(wave::top<2>, wave::free_surface), adaptive.with(wave::top<2>, wave::neumann),
      adaptive.with(wave::top<2>, named("best"))};
  for (std::size_t i = 0; i < settings.size(); ++i) {
    CAPTURE(i);
    for (const auto trial : {stability::Trial::random, stability::Trial::layers})
      CHECK(stability::run_trial(trial, settings[i], 2, 4000).decays(1e-3));
  }
}

TEST_CASE("rounding does not build up in a layer at the largest time step") {
  const auto history = stability::run_trial<float, 2>(stability::Trial::pulse,
                                                      condition_named<float, 2>("best"), 2, 20'000);
  CHECK(history.last < 1e-6 * history.first);
}

TEST_CASE("a CPML does not keep a mean velocity") {
  check_decay<float, 2>("cpml10", stability::Trial::offset, 2, 20'000);
}

TEST_CASE("the edges of a box do not feed a growing mode") {
  for (const char* name : {"engquist-majda2", "adaptive2", "best"})
    check_decay<float, 3>(name, stability::Trial::random, 2, 600);
}

TEST_CASE("a centred source keeps its symmetry") {
  for (const std::string& name : all_conditions) {
    CAPTURE(name);
    for (const int order : {2, 8}) CHECK(asymmetry<2>(name, 41, order) < 1e-9);
    if (name != "zou2" && name != "cpml20") CHECK(asymmetry<3>(name, 11, 2) < 1e-9);
  }
}
