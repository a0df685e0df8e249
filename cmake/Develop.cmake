# Settings for this project's own programs, tests and benchmarks.

option(FARFIELD_NATIVE "Optimise for this CPU" OFF)
option(FARFIELD_WERROR "Treat warnings as errors" OFF)
option(FARFIELD_CCACHE "Compile through ccache if it is installed" ON)

find_program(FARFIELD_CCACHE_PROGRAM ccache)
if(FARFIELD_CCACHE AND FARFIELD_CCACHE_PROGRAM AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${FARFIELD_CCACHE_PROGRAM})
endif()

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(CLI11 QUIET)
find_package(doctest QUIET)
find_package(nlohmann_json QUIET)
set(targets CLI11::CLI11 doctest::doctest nlohmann_json::nlohmann_json farfield::io)
set(packages libcli11-dev doctest-dev nlohmann-json3-dev "libcairo2-dev libsegyio-dev")
foreach(target package IN ZIP_LISTS targets packages)
  if(NOT TARGET ${target})
    list(APPEND farfield_missing ${package})
  endif()
endforeach()

add_library(farfield_develop INTERFACE)
target_link_libraries(farfield_develop INTERFACE farfield::farfield)
target_compile_options(farfield_develop INTERFACE
  -Wall -Wextra -Wpedantic -ffp-contract=fast -fno-math-errno
  $<$<BOOL:${FARFIELD_NATIVE}>:-march=native>)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # It then collects its garbage from 1 GB on and not from 256 MB, which saves a twentieth.
  target_compile_options(farfield_develop INTERFACE --param=ggc-min-heapsize=524288)
  # These passes tidy branches and code size. They take a sixth of the build, and straight-line
  # loops gain nothing from them. A benchmark's own files keep them, as users' programs do.
  set(farfield_skipped_passes code-hoisting crossjumping cse-follow-jumps devirtualize gcse ipa-cp
      ipa-icf ipa-modref isolate-erroneous-paths-dereference optimize-strlen partial-inlining
      reorder-blocks-and-partition rerun-cse-after-loop schedule-insns2 store-merging thread-jumps
      tree-dominator-opts tree-tail-merge tree-vrp)
  list(TRANSFORM farfield_skipped_passes PREPEND -fno-)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # Its own AVX-512 intrinsics initialise a register from itself, to leave it undefined.
  target_compile_options(farfield_develop INTERFACE -Wno-init-self)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_COMPILER_VERSION MATCHES "^19\\.")
  # On a CPU with AVX10 it warns of the features that it detects itself for -march=native.
  target_compile_options(farfield_develop INTERFACE -Wno-invalid-feature-combination)
endif()
if(FARFIELD_WERROR)
  # This warning depends on what g++ inlines, and so on the CPU.
  target_compile_options(farfield_develop INTERFACE
    -Werror $<$<CXX_COMPILER_ID:GNU>:-Wno-error=maybe-uninitialized>)
endif()

# `./run lint` builds this first. Make it depend on any generated file that C++ code includes.
add_custom_target(generated)

# Sets `result` to the names of the folders in the current one.
function(farfield_folders result)
  file(GLOB entries RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *)
  list(FILTER entries EXCLUDE REGEX "\\.|^__")
  set(${result} ${entries} PARENT_SCOPE)
endfunction()
