file(STRINGS ${CMAKE_CURRENT_LIST_DIR}/misuse/cases.cpp cases REGEX "MISUSE == ")
list(LENGTH cases count)
foreach(case RANGE 1 ${count})
  add_test(NAME kernel_misuse_${case}
           COMMAND ${CMAKE_COMMAND} -DCASE=${case} -DCOMPILER=${CMAKE_CXX_COMPILER}
                   "-DINCLUDES=$<TARGET_PROPERTY:farfield_farfield,INTERFACE_INCLUDE_DIRECTORIES>"
                   -P ${CMAKE_CURRENT_LIST_DIR}/misuse/check.cmake)
endforeach()

# Rows are cut and shuffled in another way for each width of vector, so the narrower ones that this
# processor can run are tested too.
include(CheckCXXSourceRuns)
set(levels x86-64 x86-64-v3)
set(wider_features avx2 avx512f)
foreach(level wider IN ZIP_LISTS levels wider_features)
  check_cxx_source_runs("int main() { return !__builtin_cpu_supports(\"${wider}\"); }"
                        FARFIELD_RUNS_${wider})
  if(FARFIELD_RUNS_${wider})
    add_executable(test_rows_${level} ${CMAKE_CURRENT_LIST_DIR}/rows.cpp $<TARGET_OBJECTS:test_main>)
    target_link_libraries(test_rows_${level} PRIVATE farfield::farfield doctest::doctest)
    target_compile_options(test_rows_${level} PRIVATE -O1 -march=${level})
    set_target_properties(test_rows_${level} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
    add_test(NAME rows_${level} COMMAND test_rows_${level})
  endif()
endforeach()
