#pragma once
/// Every absorbing boundary. A program compiles the kernels of those that it names.

#include <farfield/wave/boundary/best.hpp>
#include <farfield/wave/boundary/classical.hpp>
#include <farfield/wave/boundary/cpml.hpp>
#include <farfield/wave/boundary/hybrid.hpp>
