# test_ranks.py starts this program on several ranks.
if(TARGET farfield::mpi)
  add_executable(split_heat mpi/program/split_heat.cpp)
  target_link_libraries(split_heat PRIVATE farfield_develop farfield::mpi)
  target_compile_options(split_heat PRIVATE -O1)
endif()
