cmake_minimum_required(VERSION 3.21)
project(farfield VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Differential operators as C++ values: fused kernels and verified orders")

option(FARFIELD_DEVELOP "Build the programs, tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})

include(cmake/Targets.cmake)

if(FARFIELD_DEVELOP)
  include(cmake/Develop.cmake)
  enable_testing()
  add_subdirectory(examples)
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
