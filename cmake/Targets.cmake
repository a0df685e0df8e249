# The targets that users link. None passes on optimisation or warning flags.

find_package(Boost 1.74 REQUIRED NO_MODULE)
find_package(Eigen3 REQUIRED NO_MODULE)
include(${CMAKE_CURRENT_LIST_DIR}/FarfieldEigen.cmake)
if(farfield_eigen_problem)
  message(FATAL_ERROR "${farfield_eigen_problem}")
endif()

function(farfield_library name headers)
  add_library(farfield_${name} INTERFACE)
  add_library(farfield::${name} ALIAS farfield_${name})
  set_target_properties(farfield_${name} PROPERTIES EXPORT_NAME ${name})
  target_include_directories(farfield_${name} INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/${headers}>)
  target_compile_features(farfield_${name} INTERFACE cxx_std_20)
  target_link_libraries(farfield_${name} INTERFACE ${ARGN})
endfunction()

farfield_library(dsl dsl/include Boost::headers)
farfield_library(farfield include farfield::dsl Eigen3::Eigen)

# An installed farfield looks for OpenMP again, with its user's compiler.
find_package(OpenMP COMPONENTS CXX)
if(OpenMP_CXX_FOUND)
  target_link_libraries(farfield_farfield INTERFACE $<BUILD_INTERFACE:OpenMP::OpenMP_CXX>)
endif()

include(${CMAKE_CURRENT_LIST_DIR}/FarfieldComponents.cmake)
farfield_find_component(io)
foreach(component fftw mpi hypre)
  string(TOUPPER ${component} name)
  if(FARFIELD_WITH_${name})
    farfield_find_component(${component})
    if(NOT TARGET farfield::${component})
      message(STATUS "farfield: ${component} was not found and is left out")
    endif()
  endif()
endforeach()
