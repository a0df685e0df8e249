#pragma once
/// The file formats that need no further library. Pictures are in io/plot.hpp, SEG-Y in
/// io/segy.hpp.

#include <farfield/io/atomic_file.hpp>
#include <farfield/io/npy.hpp>
#include <farfield/io/npy_writer.hpp>
#include <farfield/io/raw.hpp>
#include <farfield/io/table.hpp>
#include <farfield/io/vtk.hpp>
