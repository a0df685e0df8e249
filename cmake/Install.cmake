# cmake --install and cpack. Nothing needs to be built first: the library is its headers.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/farfield)

install(DIRECTORY dsl/include/ include/ TYPE INCLUDE)
install(TARGETS farfield_dsl farfield_farfield EXPORT farfieldTargets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT farfieldTargets NAMESPACE farfield:: DESTINATION ${package_dir})

write_basic_package_version_file(farfieldConfigVersion.cmake
                                 COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES cmake/farfieldConfig.cmake ${PROJECT_BINARY_DIR}/farfieldConfigVersion.cmake
        DESTINATION ${package_dir})
install(DIRECTORY cmake/ DESTINATION ${package_dir} FILES_MATCHING PATTERN "Farfield*")
install(DIRECTORY docs TYPE DOC)
install(FILES README.md LICENSE TYPE DOC OPTIONAL)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_PACKAGE_FILE_NAME farfield-${PROJECT_VERSION})
  set(CPACK_PACKAGE_VENDOR farfield)
  set(CPACK_PACKAGE_CONTACT farfield CACHE STRING "The maintainer named in a Debian package")
  set(CPACK_SOURCE_IGNORE_FILES "${PROJECT_SOURCE_DIR}/(\\.git|\\.venv|build[^/]*|out)/")
  set(CPACK_VERBATIM_VARIABLES ON)
  set(CPACK_DEBIAN_PACKAGE_NAME libfarfield-dev)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_ARCHITECTURE all)
  set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libboost-dev (>= 1.74), libeigen3-dev (>= 3.4)")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libcairo2-dev, libsegyio-dev, fonts-dejavu-core")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libfftw3-dev, libopenmpi-dev, libhypre-dev")
  include(CPack)
endif()
