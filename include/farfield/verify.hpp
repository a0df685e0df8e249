#pragma once
/// Orders of accuracy, measured in any precision.

#include <farfield/verify/order.hpp>
#include <farfield/verify/plane_waves.hpp>
#include <farfield/verify/precision.hpp>
#include <farfield/verify/residual.hpp>
#include <farfield/verify/richardson.hpp>
#include <farfield/verify/worst.hpp>
