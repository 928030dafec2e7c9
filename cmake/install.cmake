# cmake --install, and the Debian package of `cpack`.

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/chromasim")
foreach(library core sim scenarios study)
  if(TARGET chromasim_${library})
    install(TARGETS chromasim_${library} EXPORT chromasim-${library} INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
    install(EXPORT chromasim-${library} NAMESPACE chromasim:: DESTINATION "${package_folder}")
    get_target_property(folder chromasim_${library} SOURCE_DIR)
    install(DIRECTORY ${folder}/include/ TYPE INCLUDE)
  endif()
endforeach()

include(CMakePackageConfigHelpers)
# A program written against one release works with every later one.
write_basic_package_version_file(chromasim-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/chromasim-config.cmake cmake/dependencies.cmake
  "${PROJECT_BINARY_DIR}/chromasim-config-version.cmake" DESTINATION "${package_folder}")

if(NOT TARGET chromasim)
  return()
endif()
install(TARGETS chromasim)
install(DIRECTORY scenarios/examples DESTINATION "${CMAKE_INSTALL_DATADIR}/chromasim")
install(FILES scenarios/scenario.schema.json DESTINATION "${CMAKE_INSTALL_DATADIR}/chromasim")
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The chromasim project" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION "It turns a scenario into a conflict graph, schedules it by sum multi-coloring or an
online rule, executes it on SimGrid, and checks mutual exclusion and no starvation.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
if(CHROMASIM_PYTHON_MODULE)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "python3, python3-pandas")
endif()
# For --open, for `control`, and for programs that link the libraries.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
  "xdg-utils, sumo, libfmt-dev, libsimgrid-dev, libyaml-cpp-dev, libpugixml-dev, zlib1g-dev, pkg-config")
include(CPack)
