# Each folder is one program, except common/ (what they share) and tutorials/ (one program per
# file, each run as a test). A folder that needs more says so in its own extra.cmake.

farfield_folders(folders)
list(REMOVE_ITEM folders common tutorials)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder} ${sources})
  target_link_libraries(${folder} PRIVATE farfield_develop)
  target_include_directories(${folder} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_options(${folder} PRIVATE -O2)
  include(${CMAKE_CURRENT_SOURCE_DIR}/${folder}/extra.cmake OPTIONAL)
endforeach()

file(GLOB tutorials CONFIGURE_DEPENDS tutorials/*.cpp)
foreach(source IN LISTS tutorials)
  cmake_path(GET source STEM name)
  add_executable(tutorial_${name} ${source})
  target_link_libraries(tutorial_${name} PRIVATE farfield_develop)
  target_compile_options(tutorial_${name} PRIVATE -O1)
  add_test(NAME tutorial_${name} COMMAND tutorial_${name})
endforeach()
