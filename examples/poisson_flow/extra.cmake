if(TARGET farfield::fftw)
  target_link_libraries(poisson_flow PRIVATE farfield::fftw)
endif()
