# The targets that users link. None passes on optimisation or warning flags.

find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(OpenMP COMPONENTS CXX)

function(farfield_library name)
  add_library(farfield_${name} INTERFACE)
  add_library(farfield::${name} ALIAS farfield_${name})
  target_link_libraries(farfield_${name} INTERFACE ${ARGN})
endfunction()

farfield_library(dsl Boost::headers)
target_compile_features(farfield_dsl INTERFACE cxx_std_20)
target_include_directories(farfield_dsl INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/dsl/include>)

farfield_library(farfield farfield::dsl Eigen3::Eigen $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_CXX>)
target_include_directories(farfield_farfield INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
