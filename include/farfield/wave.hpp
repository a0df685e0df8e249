#pragma once
/// Acoustic waves with open boundaries.

#include <farfield/wave/boundary.hpp>
#include <farfield/wave/simulation.hpp>
