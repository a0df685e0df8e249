# Every boundary's kernels. They are most of the build, so benchmarks link them too.
add_library(wave_conditions STATIC wave/conditions/plane.cpp wave/conditions/space.cpp)
target_link_libraries(wave_conditions PUBLIC farfield_develop)
target_include_directories(wave_conditions PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_options(wave_conditions PRIVATE -O2)

find_package(ZLIB REQUIRED) # for checksums; cairo needs it too
target_link_libraries(wave PRIVATE wave_conditions ZLIB::ZLIB)
if(TARGET farfield::mpi)
  target_link_libraries(wave PRIVATE farfield::mpi)
endif()
set_target_properties(wave PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
