target_link_libraries(bench_exported_kernels PRIVATE ${CMAKE_DL_LIBS})
