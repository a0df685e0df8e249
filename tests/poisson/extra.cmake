if(TARGET farfield::fftw)
  target_link_libraries(test_poisson PRIVATE farfield::fftw)
endif()

find_package(Threads REQUIRED)
target_link_libraries(test_poisson PRIVATE Threads::Threads)
