# farfield_export(OUTPUT <file>... HEADER <file> KERNEL <C++ expression> [OPTIONS <C++ expression>]
#                 [LINK <target>...])
#
# Generates C (.c) and Fortran (.f90) files at build time; list them among a target's sources.
# HEADER defines KERNEL, an Update or an open condition of farfield/wave/export.hpp, and OPTIONS,
# its settings. LINK names targets whose include directories the header needs.
function(farfield_export)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "HEADER;KERNEL;OPTIONS" "OUTPUT;LINK")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "farfield_export: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  foreach(keyword OUTPUT HEADER KERNEL)
    if(NOT DEFINED arg_${keyword})
      message(FATAL_ERROR "farfield_export: ${keyword} is missing")
    endif()
  endforeach()
  if(NOT DEFINED arg_OPTIONS)
    set(arg_OPTIONS "{}")
  endif()
  cmake_path(ABSOLUTE_PATH arg_HEADER NORMALIZE)

  set(outputs)
  set(arguments)
  foreach(output IN LISTS arg_OUTPUT)
    cmake_path(ABSOLUTE_PATH output BASE_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" NORMALIZE)
    if(output MATCHES "\\.c$")
      list(APPEND arguments c "${output}")
    elseif(output MATCHES "\\.[fF](90|03|08)$")
      list(APPEND arguments fortran "${output}")
    else()
      message(FATAL_ERROR "farfield_export: ${output} ends neither in .c nor in .f90")
    endif()
    list(APPEND outputs "${output}")
  endforeach()

  # Target names are global, and two folders may export files of one name.
  list(GET outputs 0 first)
  cmake_path(GET first STEM stem)
  string(SHA1 hash "${first}")
  string(SUBSTRING ${hash} 0 6 hash)
  string(MAKE_C_IDENTIFIER "farfield_export_${stem}_${hash}" generator)

  set(source "${CMAKE_CURRENT_BINARY_DIR}/${generator}.cpp")
  configure_file("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/FarfieldExport.cpp.in" "${source}" @ONLY)
  if(CMAKE_CXX_COMPILE_OBJECT)
    farfield_add_generator()
  else()
    # A function cannot enable a language, but a folder of its own can.
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/${generator}_project")
    file(CONFIGURE OUTPUT "${folder}/CMakeLists.txt"
         CONTENT "enable_language(CXX)\nfarfield_add_generator()\n")
    add_subdirectory("${folder}" "${folder}/build")
  endif()
  # A target, since make would run a custom command once for each target that lists an output, and
  # at the same time. The generator leaves an unchanged file alone.
  add_custom_target(${generator}_files COMMAND ${generator} ${arguments} BYPRODUCTS ${outputs}
                    VERBATIM)
endfunction()

# The program that writes the files, from the variables of farfield_export.
function(farfield_add_generator)
  add_executable(${generator} EXCLUDE_FROM_ALL "${source}")
  target_link_libraries(${generator} PRIVATE farfield::farfield ${arg_LINK})
  # It runs for a moment, so optimising it would only lengthen the build.
  target_compile_options(${generator} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)
endfunction()
