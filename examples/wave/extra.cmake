# Every boundary's kernels. They are most of the build, so tests and benchmarks link them too.
add_library(wave_conditions STATIC wave/conditions/plane.cpp wave/conditions/space.cpp)
target_link_libraries(wave_conditions PUBLIC farfield_develop)
target_include_directories(wave_conditions PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_options(wave_conditions PRIVATE -O2)

# The program without its engines. It comes last in the link, so that where both have an inline
# function, the engine's faster copy is taken.
get_target_property(sources wave SOURCES)
add_library(wave_frame STATIC ${sources})
find_package(ZLIB REQUIRED) # for checksums; cairo needs it too
target_link_libraries(wave_frame PUBLIC farfield_cli PRIVATE ZLIB::ZLIB)
if(TARGET farfield::mpi)
  target_link_libraries(wave_frame PRIVATE farfield::mpi)
endif()
target_compile_options(wave_frame PRIVATE -O1)
set_target_properties(wave_frame PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

set_target_properties(wave PROPERTIES SOURCES wave/engines/all.cpp)
target_link_libraries(wave PRIVATE wave_conditions wave_frame)

# What `./run demo` runs.
add_executable(wave_demo wave/engines/demo.cpp)
target_link_libraries(wave_demo PRIVATE wave_frame)
target_compile_options(wave_demo PRIVATE -O2)
