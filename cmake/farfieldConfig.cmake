# find_package(farfield [COMPONENTS io fftw mpi hypre])

include(CMakeFindDependencyMacro)
find_dependency(Boost 1.74 NO_MODULE)
find_dependency(Eigen3 3.4 NO_MODULE)

if(NOT TARGET farfield::farfield)
  include(${CMAKE_CURRENT_LIST_DIR}/farfieldTargets.cmake)
  find_package(OpenMP QUIET COMPONENTS CXX)
  if(OpenMP_CXX_FOUND)
    target_link_libraries(farfield::farfield INTERFACE OpenMP::OpenMP_CXX)
  endif()
endif()

include(${CMAKE_CURRENT_LIST_DIR}/FarfieldExport.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/FarfieldComponents.cmake)

foreach(farfield_component IN ITEMS io ${farfield_FIND_COMPONENTS})
  farfield_find_component(${farfield_component})
  if(TARGET farfield::${farfield_component})
    set(farfield_${farfield_component}_FOUND TRUE)
  elseif(farfield_FIND_REQUIRED_${farfield_component})
    set(farfield_FOUND FALSE)
    string(CONCAT farfield_NOT_FOUND_MESSAGE
      "The component ${farfield_component} is not available. io needs cairo and segyio; fftw "
      "needs FFTW in double and single precision; mpi needs MPI; hypre needs hypre and MPI.")
  endif()
endforeach()
unset(farfield_component)
