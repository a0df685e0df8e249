#pragma once
/// The boundaries that the benchmarks examine. Their kernels are those of the wave program.

#include <wave/conditions.hpp>

namespace scoreboard {

using wave_program::condition_named;

inline const std::vector<std::string> all_conditions{
    "mur",       "engquist-majda2", "higdon1",   "higdon2",   "higdon3", "zou2",
    "adaptive1", "adaptive2",       "adaptive3", "adaptive4", "cpml5",   "cpml10",
    "cpml20",    "reflectionless5", "hybrid10",  "best"};

} // namespace scoreboard
