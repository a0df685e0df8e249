#pragma once
/// From the command line and its files to a problem.

#include "engine.hpp"
#include "settings.hpp"

namespace wave_program {

Problem read_problem(const Settings& settings);

/// The number of steps that the run is to reach.
Index planned_steps(const Settings& settings, const Problem& problem, const Facts& facts);

/// Warns of what is allowed but is probably not meant.
void warn_of_doubts(cli::Program& program, const Settings& settings, const Problem& problem,
                    const Facts& facts, Index steps);

} // namespace wave_program
