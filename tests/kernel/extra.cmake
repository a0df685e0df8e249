file(STRINGS ${CMAKE_CURRENT_LIST_DIR}/misuse/cases.cpp cases REGEX "MISUSE == ")
list(LENGTH cases count)
foreach(case RANGE 1 ${count})
  add_test(NAME kernel_misuse_${case}
           COMMAND ${CMAKE_COMMAND} -DCASE=${case} -DCOMPILER=${CMAKE_CXX_COMPILER}
                   "-DINCLUDES=$<TARGET_PROPERTY:farfield_farfield,INTERFACE_INCLUDE_DIRECTORIES>"
                   -P ${CMAKE_CURRENT_LIST_DIR}/misuse/check.cmake)
endforeach()
