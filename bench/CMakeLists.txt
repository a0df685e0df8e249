# Each folder is one benchmark: a program per .cpp file, named bench_<file>, and a driver run.py.
# They are built on request. A folder that needs more says so in its own extra.cmake.

add_custom_target(benchmarks)
farfield_folders(folders)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(bench_${name} EXCLUDE_FROM_ALL ${source})
    target_link_libraries(bench_${name} PRIVATE farfield_develop)
    target_include_directories(bench_${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
    add_dependencies(benchmarks bench_${name})
  endforeach()
  include(${CMAKE_CURRENT_SOURCE_DIR}/${folder}/extra.cmake OPTIONAL)
endforeach()
