# Compiles one case of cases.cpp and requires exactly one error, with the words of its comment.

set(source ${CMAKE_CURRENT_LIST_DIR}/cases.cpp)
file(STRINGS ${source} line REGEX "MISUSE == ${CASE} ")
string(REGEX MATCH "// (.*) [|] ?(.*)" _ "${line}")
set(words "${CMAKE_MATCH_1}")
set(name "${CMAKE_MATCH_2}")

list(TRANSFORM INCLUDES PREPEND -I)
execute_process(COMMAND ${COMPILER} -std=c++20 -fsyntax-only -DMISUSE=${CASE} ${INCLUDES} ${source}
                ERROR_VARIABLE output)
string(REPLACE ";" "," output "${output}")
string(REGEX MATCHALL "error: [^\n]*" errors "${output}")
list(LENGTH errors count)
string(FIND "${errors}" "${words}" said)
if(NOT count EQUAL 1 OR said EQUAL -1 OR (name AND NOT output MATCHES "\"${name}\"| ${name}\\("))
  message(FATAL_ERROR "expected one error that says '${words}' and names '${name}', but got:\n${output}")
endif()
