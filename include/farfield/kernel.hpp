#pragma once
/// The language with its kernels.

#include <farfield/dsl.hpp>
#include <farfield/kernel/evaluate.hpp>
#include <farfield/kernel/march.hpp>
#include <farfield/kernel/sweep.hpp>
#include <farfield/kernel/sweep_side.hpp>
