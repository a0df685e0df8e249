target_link_libraries(test_io PRIVATE farfield::io)
farfield_sanitize(io)

# The Python tests drive the formats and the programs' common frame through this.
add_executable(convert_array io/tool/convert_array.cpp)
target_link_libraries(convert_array PRIVATE farfield_cli)
target_compile_options(convert_array PRIVATE -O0)
