# Each folder but common/ is one benchmark: a program per .cpp file, named bench_<file>, and a driver
# run.py. The target benchmarks_<folder> builds them on request, with the example program of the
# same name if there is one. A folder that needs more says so in its own extra.cmake.

add_custom_target(benchmarks)
farfield_folders(folders)
list(REMOVE_ITEM folders common)
foreach(folder IN LISTS folders)
  add_custom_target(benchmarks_${folder})
  add_dependencies(benchmarks benchmarks_${folder})
  if(EXISTS ${PROJECT_SOURCE_DIR}/examples/${folder})
    add_dependencies(benchmarks_${folder} ${folder})
  endif()
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(bench_${name} EXCLUDE_FROM_ALL ${source})
    target_link_libraries(bench_${name} PRIVATE farfield_cli)
    target_include_directories(bench_${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
    add_dependencies(benchmarks_${folder} bench_${name})
  endforeach()
  include(${CMAKE_CURRENT_SOURCE_DIR}/${folder}/extra.cmake OPTIONAL)
endforeach()
