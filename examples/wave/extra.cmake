find_package(ZLIB REQUIRED) # for checksums; cairo needs it too
target_link_libraries(wave PRIVATE ZLIB::ZLIB)
if(TARGET farfield::mpi)
  target_link_libraries(wave PRIVATE farfield::mpi)
endif()

# The two files of kernels compile side by side, and all the others as one.
set_target_properties(wave PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(wave/engine2d.cpp wave/engine3d.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
