#pragma once
/// Acoustic waves with open boundaries.

#include <farfield/wave/simulation.hpp>
