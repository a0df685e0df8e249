#pragma once
/// Everything that needs only Boost and Eigen. Pictures (io/plot.hpp) and SEG-Y files (io/segy.hpp)
/// have libraries of their own. A single family's header compiles several times faster.

#include <farfield/curvilinear.hpp>
#include <farfield/dsl.hpp>
#include <farfield/dsl/export.hpp>
#include <farfield/exterior.hpp>
#include <farfield/io.hpp>
#include <farfield/kernel.hpp>
#include <farfield/matrix.hpp>
#include <farfield/mpi.hpp>
#include <farfield/poisson.hpp>
#include <farfield/stokes.hpp>
#include <farfield/verify.hpp>
#include <farfield/wave.hpp>
#include <farfield/wave/export.hpp>
#include <farfield/wave/theory.hpp>
