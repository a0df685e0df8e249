# The tests compile exported files and load them.
target_link_libraries(test_export PRIVATE ${CMAKE_DL_LIBS})
target_compile_options(test_export PRIVATE -O0)
