#pragma once
/// What the tests of boundaries share.

#include <farfield/wave.hpp>
#include <scoreboard/cases.hpp>
#include <scoreboard/conditions.hpp>

#include <doctest/doctest.h>

#include <map>

using namespace farfield;
using scoreboard::all_conditions, scoreboard::Case, scoreboard::condition_named;

template <class Real = double, std::size_t Rank>
std::map<std::string, double> errors_of(const Case<Rank>& c,
                                        const std::vector<std::string>& names) {
  std::vector<wave::Sides<Real, Rank>> rivals;
  rivals.reserve(names.size());
  for (const std::string& name : names) rivals.emplace_back(condition_named<Real, Rank>(name));
  std::map<std::string, double> result;
  for (std::size_t i = 0; const double error : scoreboard::errors(c, rivals))
    result[names[i++]] = error;
  return result;
}

/// A source near one side of a small square, in cells and steps.
inline Case<2> small_case(int order = 2) {
  return {.name = "small",
          .speeds = scoreboard::uniform<2>({71, 61}),
          .frequency = 1.0 / 16,
          .steps = 240,
          .sources = {{30, 15}},
          .order = order};
}

template <class Action>
void check_refusal(const std::string& cause, Action action) {
  CHECK_THROWS_WITH_AS(action(), doctest::Contains(cause.c_str()), InputError);
}
