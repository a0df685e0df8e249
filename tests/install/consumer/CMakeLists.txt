# A user's project, which test_install.py copies out of the source tree with the first tutorial.

cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(farfield GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(farfield)
else()
  find_package(farfield 0.1 REQUIRED COMPONENTS ${COMPONENTS})
  find_package(farfield REQUIRED) # as a second part of a large project would
endif()

if(NOT COMMAND farfield_export)
  message(FATAL_ERROR "farfield_export is missing")
endif()

add_executable(simulation first_simulation.cpp)
target_link_libraries(simulation PRIVATE farfield::farfield)

add_executable(language language.cpp)
target_link_libraries(language PRIVATE farfield::dsl)

add_executable(picture EXCLUDE_FROM_ALL picture.cpp)
target_link_libraries(picture PRIVATE farfield::io)
