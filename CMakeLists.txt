cmake_minimum_required(VERSION 3.21)
project(farfield VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Differential operators as C++ values: fused kernels and verified orders")

option(FARFIELD_DEVELOP "Build the programs, tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(FARFIELD_INSTALL "Provide the install and package rules" ${PROJECT_IS_TOP_LEVEL})
option(FARFIELD_WITH_FFTW "Use FFTW, which is under the GPL, if it is found" OFF)
option(FARFIELD_WITH_MPI "Use MPI if it is found" OFF)
option(FARFIELD_WITH_HYPRE "Use hypre, and with it MPI, if they are found" OFF)

include(cmake/Targets.cmake)
include(cmake/FarfieldExport.cmake)

if(FARFIELD_INSTALL)
  include(cmake/Install.cmake)
endif()

if(FARFIELD_DEVELOP)
  include(cmake/Develop.cmake)
  if(farfield_missing)
    list(JOIN farfield_missing " " packages)
    message(WARNING "The library can be installed, but its programs and tests are left out until "
                    "these Debian packages or their equivalents are there: ${packages}")
  else()
    enable_testing()
    add_subdirectory(examples)
    add_subdirectory(tests)
    add_subdirectory(bench)
  endif()
endif()
