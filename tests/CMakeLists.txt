# The .cpp files of each folder are one test program, compiled as one translation unit so that Eigen
# and Boost are parsed once. Each test_*.py is a test too. A folder that needs more says so in its
# own extra.cmake.

add_compile_options(${farfield_skipped_passes})

add_library(test_main OBJECT main.cpp)
target_link_libraries(test_main PUBLIC doctest::doctest farfield_develop)
target_compile_definitions(test_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS
                                            FARFIELD_DOCS="${PROJECT_SOURCE_DIR}/docs")
target_compile_options(test_main PRIVATE -O0)
set_target_properties(test_main PROPERTIES EXPORT_COMPILE_COMMANDS OFF) # nothing of ours to lint

function(farfield_add_test name)
  add_executable(test_${name} ${ARGN})
  target_link_libraries(test_${name} PRIVATE test_main)
  target_compile_options(test_${name} PRIVATE -O1)
  set_target_properties(test_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

include(CheckLinkerFlag)
check_linker_flag(CXX -fsanitize=address,undefined FARFIELD_HAS_SANITIZERS)

# Runs a test under the address and undefined-behaviour sanitizers, unoptimised to compile quickly.
function(farfield_sanitize name)
  if(NOT FARFIELD_HAS_SANITIZERS)
    message(WARNING "The compiler lacks the sanitizers' libraries; test_${name} runs without them")
    return()
  endif()
  set(flags -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  target_compile_options(test_${name} PRIVATE ${flags} -O0 -g1 -UNDEBUG -D_GLIBCXX_ASSERTIONS)
  # Newer kernels can place a position-independent program inside g++ 12's sanitizer heap.
  target_link_options(test_${name} PRIVATE ${flags} -no-pie)
  set_property(TEST ${name} APPEND PROPERTY
    ENVIRONMENT "LSAN_OPTIONS=suppressions='${CMAKE_CURRENT_SOURCE_DIR}/leaks.supp'")
endfunction()

# released/NAME.cpp shares the instantiations of test_NAME. It comes first, so that it sees nothing
# but its own includes.
farfield_folders(folders)
list(REMOVE_ITEM folders released)
foreach(folder IN LISTS folders)
  file(GLOB released CONFIGURE_DEPENDS released/${folder}.cpp)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(sources)
    farfield_add_test(${folder} ${released} ${sources})
  endif()
  include(${CMAKE_CURRENT_SOURCE_DIR}/${folder}/extra.cmake OPTIONAL)
endforeach()

find_program(FARFIELD_PYTHON python3 HINTS ${PROJECT_SOURCE_DIR}/.venv/bin)
execute_process(COMMAND ${FARFIELD_PYTHON} -c "import meshio, numpy, pytest, segyio"
                RESULT_VARIABLE lacking OUTPUT_QUIET ERROR_QUIET)
if(lacking)
  message(STATUS "farfield: the Python tests need requirements/test.txt and are left out")
  return()
endif()

if(NOT TARGET farfield::mpi)
  set(MPIEXEC_EXECUTABLE NOTFOUND)
endif()
set(environment
  FARFIELD_BUILD=${PROJECT_BINARY_DIR}
  FARFIELD_PROGRAMS=${PROJECT_BINARY_DIR}/examples:${CMAKE_CURRENT_BINARY_DIR}
  FARFIELD_MPIEXEC=${MPIEXEC_EXECUTABLE} CXX=${CMAKE_CXX_COMPILER} PYTHONDONTWRITEBYTECODE=1)
file(GLOB scripts RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS */test_*.py)
foreach(script IN LISTS scripts)
  string(REGEX REPLACE "/test_(.*)\\.py" "/\\1" name ${script})
  add_test(NAME ${name} COMMAND ${FARFIELD_PYTHON} -m pytest ${CMAKE_CURRENT_SOURCE_DIR}/${script})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}")
endforeach()
set_tests_properties(headers/headers install/install PROPERTIES COST 100) # start the longest first
