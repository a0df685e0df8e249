#pragma once
/// Stencils with their boundary rows, as sparse matrices or matrix-free.

#include <farfield/dsl.hpp>
#include <farfield/kernel/assemble.hpp>
#include <farfield/kernel/block_operator.hpp>
#include <farfield/kernel/matrix_free.hpp>
