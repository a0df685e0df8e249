#pragma once
/// Potential flow on curvilinear grids. For MPI, include curvilinear/hypre.hpp as well.

#include <farfield/curvilinear/direct.hpp>
#include <farfield/curvilinear/solver.hpp>
#include <farfield/curvilinear/sor.hpp>
#include <farfield/curvilinear/tank.hpp>
#include <farfield/curvilinear/velocity.hpp>
