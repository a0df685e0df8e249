# Settings for this project's own programs, tests and benchmarks.

option(FARFIELD_NATIVE "Optimise for this CPU" OFF)
option(FARFIELD_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_library(farfield_develop INTERFACE)
target_link_libraries(farfield_develop INTERFACE farfield::farfield)
target_compile_options(farfield_develop INTERFACE
  -Wall -Wextra -Wpedantic -ffp-contract=fast -fno-math-errno
  $<$<BOOL:${FARFIELD_NATIVE}>:-march=native> $<$<BOOL:${FARFIELD_WERROR}>:-Werror>)

# Sets `result` to the names of the folders in the current one.
function(farfield_folders result)
  file(GLOB entries RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *)
  list(FILTER entries EXCLUDE REGEX "\\.|^__")
  set(${result} ${entries} PARENT_SCOPE)
endfunction()
