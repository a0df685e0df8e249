#pragma once
/// `condition_named`, compiled once for all the benchmarks of boundaries.

#include <farfield/wave/boundary/interface.hpp>

#include <string_view>

namespace scoreboard {

template <class Real, std::size_t Rank>
farfield::wave::AnyCondition<Real, Rank> condition(std::string_view name);

inline const std::vector<std::string> all_conditions{
    "mur",       "engquist-majda2", "higdon1",   "higdon2",         "higdon3",  "zou2",
    "adaptive1", "adaptive2",       "adaptive3", "adaptive4",       "cpml5",    "cpml10",
    "cpml20",    "reflectionless5", "hybrid10",  "best"};

} // namespace scoreboard
