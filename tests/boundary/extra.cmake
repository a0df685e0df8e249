# The tests are short forms of the benchmarks, on the kernels of the wave program.
target_link_libraries(test_boundary PRIVATE wave_conditions)
target_include_directories(test_boundary PRIVATE ${PROJECT_SOURCE_DIR}/bench)
