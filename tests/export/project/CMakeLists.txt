# A user's project whose C and Fortran programs get a kernel at build time.
cmake_minimum_required(VERSION 3.21)
project(smoothing LANGUAGES C CXX Fortran)
add_subdirectory(${FARFIELD_SOURCE} farfield)

farfield_export(OUTPUT diffuse.c diffuse.f90 HEADER diffuse.hpp KERNEL diffuse OPTIONS options)
add_executable(in_c main.c diffuse.c)
add_executable(in_fortran main.f90 diffuse.f90)
