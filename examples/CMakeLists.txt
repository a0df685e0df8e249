# Each folder is one program, except common/ (what they share) and tutorials/ (one program per
# file, each run as a test). A folder that needs more says so in its own extra.cmake.

add_compile_options(${farfield_skipped_passes})

# CLI11 and nlohmann-json are slow to compile and never hot, so they are compiled once, unoptimised.
file(GLOB sources CONFIGURE_DEPENDS common/*.cpp)
add_library(farfield_cli STATIC ${sources})
target_link_libraries(farfield_cli PUBLIC farfield_develop farfield::io
                                   PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
target_include_directories(farfield_cli PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(farfield_cli PRIVATE FARFIELD_VERSION="${PROJECT_VERSION}")
target_compile_options(farfield_cli PRIVATE -O0)
set_target_properties(farfield_cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

add_custom_target(programs)

farfield_folders(folders)
list(REMOVE_ITEM folders common tutorials)

# Programs that use the same solvers are one translation unit, with their rows of verify_order, so
# that those solvers are compiled once. The program NAME starts at NAME_program::main.
set(families "")
macro(farfield_family family)
  add_library(${family}_family OBJECT)
  target_link_libraries(${family}_family PUBLIC farfield_cli)
  target_compile_options(${family}_family PRIVATE -O2)
  set_target_properties(${family}_family PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  list(APPEND families ${family}_family)
  foreach(name ${family} ${ARGN})
    file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
    target_sources(${family}_family PRIVATE ${sources})
    configure_file(common/start.cpp.in ${name}_start.cpp @ONLY)
    add_executable(${name} ${CMAKE_CURRENT_BINARY_DIR}/${name}_start.cpp)
    target_link_libraries(${name} PRIVATE ${family}_family)
    add_dependencies(programs ${name})
    list(REMOVE_ITEM folders ${name})
  endforeach()
endmacro()

farfield_family(curvilinear)
farfield_family(poisson poisson_flow poisson_interface)
farfield_family(stokes)
if(TARGET farfield::fftw)
  target_link_libraries(poisson_family PUBLIC farfield::fftw)
endif()

foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder} ${sources})
  target_link_libraries(${folder} PRIVATE farfield_cli)
  target_compile_options(${folder} PRIVATE -O2)
  add_dependencies(programs ${folder})
  include(${CMAKE_CURRENT_SOURCE_DIR}/${folder}/extra.cmake OPTIONAL)
endforeach()

file(GLOB tutorials CONFIGURE_DEPENDS tutorials/*.cpp)
foreach(source IN LISTS tutorials)
  cmake_path(GET source STEM name)
  add_executable(tutorial_${name} ${source})
  target_link_libraries(tutorial_${name} PRIVATE farfield_develop farfield::io)
  target_compile_options(tutorial_${name} PRIVATE -O1)
  add_dependencies(programs tutorial_${name})
  add_test(NAME tutorial_${name} COMMAND tutorial_${name})
endforeach()
include(${CMAKE_CURRENT_SOURCE_DIR}/tutorials/extra.cmake OPTIONAL)
