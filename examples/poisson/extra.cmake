if(TARGET farfield::fftw)
  target_link_libraries(poisson PRIVATE farfield::fftw)
endif()
