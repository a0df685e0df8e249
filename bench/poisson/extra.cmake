if(TARGET farfield::fftw)
  target_link_libraries(bench_poisson PRIVATE farfield::fftw)
endif()
