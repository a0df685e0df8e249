if(TARGET farfield::hypre)
  target_link_libraries(bench_curvilinear PRIVATE farfield::hypre)
endif()
