#pragma once
/// SEG-Y models in and shot gathers out, through segyio. Link farfield::io, or -lsegyio.

#include <farfield/io/segy/read.hpp>
#include <farfield/io/segy/write.hpp>
