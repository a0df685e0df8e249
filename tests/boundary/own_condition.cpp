#include "common.hpp"

#include <stability/trials.hpp>

namespace own {

using namespace farfield::symbols;
constexpr auto c = parameter<"c">;

constexpr auto L1 = T + c * (parameter<"kn1"> * N + parameter<"kt1"> * Gamma);
constexpr auto L2 = T + c * (parameter<"kn2"> * N + parameter<"kt2"> * Gamma);
constexpr auto fan = L1 * L2;
const wave::OneWay<fan> fanned{.options = {.angles = {-10, 10}}};

constexpr auto slanted = (T + c * N) * (T + 2 * c * N);
constexpr auto multiplied_out = 3 * T * T + 9 * c * T * N + 6 * c * c * N * N;
constexpr auto inward = T - c * N;
constexpr auto without_c = (T + N) * (T + 2 * N), own_speed = T + parameter<"v"> * N;
constexpr auto at_angles = (parameter<"kn1"> * T + c * N) * (parameter<"kn2"> * T + c * N);

double error(const wave::AnyCondition<double, 2>& condition) {
  return scoreboard::errors<double, 2>(small_case(), {condition})[0];
}

} // namespace own

TEST_CASE("factors with directions of their own") {
  const double shared = own::error(condition_named<double, 2>("adaptive2"));
  CHECK(own::error(wave::OneWay<own::fan>{}) == doctest::Approx(shared).epsilon(1e-8));
  const double fanned = own::error(own::fanned);
  CHECK(fanned != doctest::Approx(shared).epsilon(1e-4));
  CHECK(fanned < 2 * shared);
}

TEST_CASE("a product of the user's is Higdon's, and absorbs when multiplied out too") {
  const double higdon = own::error(wave::Higdon<2>({.angles = {0, 60}}));
  CHECK(own::error(wave::OneWay<own::slanted>{}) == doctest::Approx(higdon).epsilon(1e-8));
  // Multiplied out, the truncation error of one factor is no longer scaled by the other.
  CHECK(own::error(wave::OneWay<own::multiplied_out>{}) < 3 * higdon);
}

TEST_CASE("a speed in a condition has the units of the run, whatever it is called") {
  const wave::OneWayOptions options{.parameters = {{"v", 1}}};
  CHECK(own::error(wave::OneWay<own::without_c>{}) ==
        doctest::Approx(own::error(wave::OneWay<own::slanted>{})).epsilon(1e-10));
  CHECK(own::error(wave::OneWay<own::own_speed>{options}) ==
        doctest::Approx(own::error(condition_named<double, 2>("mur"))).epsilon(1e-10));
  check_refusal("its parameter v", [] { return own::error(wave::OneWay<own::own_speed>{}); });
  check_refusal("of its own called v", [&] { return own::error(wave::Higdon<2>(options)); });
}

TEST_CASE("cosines alone stay at the angles that they are given") {
  const wave::OneWayOptions options{.angles = {10, 50}};
  CHECK(own::error(wave::OneWay<own::at_angles>{options}) ==
        doctest::Approx(own::error(wave::Higdon<2>(options))).epsilon(1e-10));
}

TEST_CASE("four of Higdon's factors beat three, and decay at the largest time step") {
  CHECK(own::error(wave::Higdon<4>{}) < own::error(condition_named<double, 2>("higdon3")));
  for (const stability::Trial trial : stability::trials)
    CHECK(stability::run_trial<double, 2>(trial, wave::Higdon<4>{}, 2, 10'000).decays(1e-3));
}

TEST_CASE("equivalent forms of a condition have one stencil") {
  using namespace farfield::symbols;
  const auto stencil = [](const Expression& condition) {
    return wave::detail::one_way_stencil(condition, 2);
  };
  const Expression& square = wave::adaptive_operator<2>;
  CHECK(stencil(expand(square)) == stencil(square));
  CHECK(stencil(square + 5 * wave::wave_operator) == stencil(square));
  CHECK(stencil(-3 * square) == stencil(square));
}

TEST_CASE("a plane condition extends to three dimensions by rotation") {
  using namespace farfield::symbols;
  using own::c, wave::Sigma, wave::detail::in_rank;
  CHECK(in_rank(own::L1, 3) == own::L1 + c * parameter<"ks1"> * Sigma);
  CHECK(in_rank(wave::engquist_majda2_operator, 3) ==
        T * T + c * T * N - c * c * (Gamma * Gamma + Sigma * Sigma) / 2);
  check_refusal("three dimensions", [] { return in_rank(wave::zou_operator, 3); });
}

TEST_CASE("an operator that is no one-way condition is refused") {
  using namespace farfield::symbols;
  using own::c, wave::detail::order_of;
  check_refusal("same order", [] { return order_of(T + c * N + 1); });
  check_refusal("same order", [] { return order_of(N); });
  check_refusal("no fields", [] { return order_of(T + field<"speed"> * N); });
  check_refusal("order 1 to 4, not 5", [] { return order_of(pow<5>(T + c * N)); });
  check_refusal("product of factors",
                [] { return order_of(expand(own::slanted * (T + 3 * c * N))); });
  check_refusal("must be positive", [] { return own::error(wave::OneWay<own::inward>{}); });
}

TEST_CASE("bad settings are refused with their cause") {
  const auto place = [](const wave::AnyCondition<double, 2>& condition) {
    return scoreboard::simulation<double, 2>(small_case(), condition).steps();
  };
  const auto named = condition_named<double, 2>;
  for (const char* name : {"adaptive5", "cpml", "cpml1x", "cpml99999999999999999999", ""})
    check_refusal("no absorbing boundary is called", [&] { return named(name); });
  check_refusal("not 0", [&] { return place(named("cpml0")); });
  check_refusal("not -3", [&] { return place(named("reflectionless-3")); });
  check_refusal("not 4", [&] { return place(named("hybrid4")); });
  check_refusal("2 dimensions", [] { return condition_named<double, 3>("zou2"); });
  check_refusal("higdon2 is unstable at this time step",
                [&] { return place(wave::Higdon<2>({.angles = {0, 80}})); });
  check_refusal("not 90", [&] { return place(wave::Higdon<2>({.angles = {0, 90}})); });
  check_refusal("damping -1", [&] { return place(wave::Higdon<2>({.damping = {-1}})); });
  check_refusal("zou2 is unstable",
                [] { return wave::ZouSecondOrder<>({}, {.least_normal = 0.3}); });
  check_refusal("not -1", [] { return wave::Cpml{.strength = -1}.rates(1); });
  using Blended = wave::Adaptive<2, wave::GradientDirection>;
  check_refusal("not 2", [&] { return place(Blended({.blend = 2})); });
  check_refusal("not 70", [&] { return place(Blended({.averaging = {.passes = 70}})); });
  check_refusal("engquist-majda2 is unstable next to", [&] {
    return scoreboard::simulation(
               small_case(),
               wave::Sides<double, 2>(named("best")).with(wave::top<2>, named("engquist-majda2")))
        .steps();
  });
}
