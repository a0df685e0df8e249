#pragma once
/// Plane Stokes and steady Navier-Stokes flow by boundary integrals.

#include <farfield/stokes/body_force.hpp>
#include <farfield/stokes/equations.hpp>
#include <farfield/stokes/navier_stokes.hpp>
#include <farfield/stokes/solve.hpp>
#include <farfield/stokes/stokeslets.hpp>
