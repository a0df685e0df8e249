#pragma once
/// The language alone: operators as values, their algebra, and their discretisation.

#include <farfield/dsl/algebra.hpp>
#include <farfield/dsl/characteristics.hpp>
#include <farfield/dsl/discretise.hpp>
#include <farfield/dsl/functions.hpp>
#include <farfield/dsl/print.hpp>
#include <farfield/dsl/stability.hpp>
#include <farfield/dsl/substitute.hpp>
#include <farfield/dsl/symbols.hpp>
#include <farfield/dsl/truncation.hpp>
#include <farfield/dsl/update.hpp>
#include <farfield/dsl/weights.hpp>
