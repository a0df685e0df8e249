#pragma once
/// Fast Poisson solvers without pole conditions (Lai): see docs/poisson.md.

#include <farfield/poisson/diffusion.hpp>
#include <farfield/poisson/domains.hpp>
#include <farfield/poisson/solver.hpp>
