# test_ranks.py starts these programs on several ranks.
if(TARGET farfield::mpi)
  foreach(name split_heat own_start)
    add_executable(${name} mpi/program/${name}.cpp)
    target_link_libraries(${name} PRIVATE farfield_develop farfield::mpi)
    target_compile_options(${name} PRIVATE -O0)
  endforeach()
endif()
