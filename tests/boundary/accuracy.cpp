#include "../documented.hpp"
#include "common.hpp"
#include "klein_gordon.hpp"

/// Every error of one column of the scoreboard, and the claims that are drawn from it.
template <std::size_t Rank>
std::map<std::string, double> check_scoreboard(const Case<Rank>& c, std::size_t column) {
  std::vector<std::string> names = all_conditions;
  if (Rank == 3) std::erase(names, "zou2");
  auto error = errors_of(c, names);
  CAPTURE(c.name);
  for (const std::string& name : names) {
    CAPTURE(name);
    CHECK(error[name] ==
          documented::row("open-boundaries.md", '`' + name + '`', "| Boundary | Cells")
              .at(1 + column));
  }
  CHECK(error["cpml10"] / error["best"] > 18);
  CHECK(error["hybrid10"] / error["cpml10"] < 0.35);
  if (c.name == "waveguide") CHECK(error["cpml10"] / error["best"] > 2000);
  return error;
}

TEST_CASE("the scoreboard in two dimensions") {
  // An independent implementation of the same conditions gave these errors on cases A to E.
  const std::map<std::string, std::array<double, 5>> known{
      {"mur", {8.8e-2, 1.8e-1, 1.9e-1, 1.2e-1, 8.8e-2}},
      {"engquist-majda2", {1.2e-2, 8.8e-2, 9.6e-2, 4.4e-2, 1.9e-2}},
      {"higdon2", {1.9e-2, 5.0e-2, 5.3e-2, 2.0e-2, 2.6e-2}},
      {"higdon3", {2.5e-3, 2.7e-2, 2.3e-2, 7.2e-3, 2.2e-2}},
      {"adaptive1", {8.3e-3, 3.7e-2, 2.7e-2, 5.0e-2, 2.9e-2}},
      {"adaptive2", {1.0e-3, 1.1e-2, 7.3e-3, 1.4e-2, 1.1e-2}},
      {"adaptive3", {4.0e-4, 8.1e-3, 3.4e-3, 4.8e-3, 5.8e-3}},
      {"cpml10", {7.7e-5, 1.8e-4, 1.0e-3, 1.5e-4, 1.3e-4}}};
  const auto cases = scoreboard::plane_cases();
  for (std::size_t i = 0; i < cases.size(); ++i) {
    auto error = check_scoreboard(cases[i], i);
    CAPTURE(cases[i].name);
    for (const auto& entry : known) {
      CAPTURE(entry.first);
      if (i < entry.second.size()) CHECK(error[entry.first] <= 1.2 * entry.second[i]);
    }
  }
}

TEST_CASE("the scoreboard in three dimensions") { check_scoreboard(scoreboard::cube(), 7); }

TEST_CASE("a higher interior order costs no boundary its accuracy") {
  auto second = errors_of(small_case(), all_conditions);
  for (const int order : {4, 8})
    for (const auto& entry : errors_of(small_case(order), all_conditions)) {
      CAPTURE(order);
      CAPTURE(entry.first);
      CHECK(entry.second < 3 * second[entry.first]);
    }
}

TEST_CASE("a thick reflectionless layer is all but exact, even in a rough medium") {
  for (const int order : {2, 4, 8}) {
    Case<2> c = small_case(order);
    c.speeds = scoreboard::model<2>(
        {41, 37}, [](const auto& p) { return 1 - 0.04 * double((7 * p[0] + p[1] * p[1]) % 11); });
    c.sources = {{40, 9}};
    CAPTURE(order);
    CHECK(errors_of(c, {"reflectionless40"})["reflectionless40"] < 1e-8);
  }
}

TEST_CASE("float loses nothing but its own rounding") {
  auto exact = errors_of(small_case(), all_conditions);
  for (const auto& entry : errors_of<float>(small_case(), all_conditions)) {
    CAPTURE(entry.first);
    CHECK(entry.second < 1.05 * exact[entry.first] + 1e-5);
  }
}

TEST_CASE("a box absorbs on its faces, edges and corners") {
  for (const int order : {2, 4}) {
    Case<3> c = scoreboard::cube(21);
    c.order = order;
    c.dt = 0.48;
    auto error = errors_of(c, {"mur", "engquist-majda2", "adaptive2", "cpml10", "best"});
    CAPTURE(order);
    CHECK(error["engquist-majda2"] < error["mur"] / 2);
    CHECK(error["adaptive2"] < error["mur"] / 2);
    CHECK(error["cpml10"] < 1e-3);
    CHECK(error["best"] < error["cpml10"] / 2);
  }
}

TEST_CASE("each side can have a boundary of its own") {
  const auto named = condition_named<double, 2>;
  const auto mixed = wave::Sides<double, 2>(named("best"))
                         .with({0, End::upper}, named("cpml10"))
                         .with({1, End::upper}, named("adaptive2"));
  const auto error = scoreboard::errors<double, 2>(small_case(), {mixed, named("mur")});
  CHECK(error[0] < error[1] / 5);
}

TEST_CASE("dispersive waves leave at their estimated phase speed") {
  for (const double cutoff : {0.5, 0.75}) {
    const klein_gordon::Problem problem{.cutoff = cutoff};
    const auto named = [&](const char* name) {
      return error(problem, condition_named<double, 2>(name));
    };
    const wave::Adaptive<2, wave::Dispersive> dispersive({.cutoff = cutoff});
    const double found = error(problem, dispersive);
    CHECK(found < named("mur") / 2);
    CHECK(found < 0.6 * named("adaptive2"));
    CHECK(named("best") < 1e-6);
    if (cutoff != 0.5) continue;
    CHECK(found == documented::About{2.0e-2});
    CHECK(named("adaptive2") == documented::About{4.1e-2});
    CHECK(named("mur") == documented::About{1.4e-1});
  }
}

TEST_CASE("the paper's estimator works, and better with averaging") {
  using Condition = wave::Adaptive<2, wave::GradientDirection>;
  const auto error = scoreboard::errors<double, 2>(scoreboard::plane_cases()[1],
                                                   {Condition{}, Condition({.averaging = {0, 0}})});
  CHECK(error[0] == documented::About{4.0e-3});
  CHECK(error[1] == documented::About{2.2e-2});
}
