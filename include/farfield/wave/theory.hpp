#pragma once
/// Exact orders and reflection coefficients of open boundary conditions.

#include <farfield/wave/theory/decomposition.hpp>
#include <farfield/wave/theory/reflection.hpp>
