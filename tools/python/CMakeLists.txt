# The package is put together in python/ of the build folder, where PYTHONPATH can name it.

if(NOT DEFINED Python_EXECUTABLE AND EXISTS /usr/bin/python3)
  set(Python_EXECUTABLE /usr/bin/python3) # Debian's pandas and networkx are for this one.
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

set(package "${PROJECT_BINARY_DIR}/python/chromasim")
pybind11_add_module(chromasim_python NO_EXTRAS)
chromasim_sources(chromasim_python binding)
chromasim_optimise_less(chromasim_python -O1)
target_link_libraries(chromasim_python PRIVATE chromasim_cli)
# Our symbols stay inside the module, and cannot clash with another module's.
target_link_options(chromasim_python PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(chromasim_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY "${package}")

file(GLOB sources CONFIGURE_DEPENDS chromasim/*.py chromasim/*.pyi chromasim/py.typed)
add_custom_target(chromasim_python_sources
  COMMAND "${CMAKE_COMMAND}" -E make_directory "${package}"
  COMMAND "${CMAKE_COMMAND}" -E copy_if_different ${sources} "${package}"
  VERBATIM)
add_dependencies(chromasim_python chromasim_python_sources)

if(TARGET chromasim_sumo)
  add_dependencies(chromasim_python_sources chromasim_sumo)
  add_custom_command(TARGET chromasim_python_sources POST_BUILD
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different "$<TARGET_FILE:chromasim_sumo>" "${package}" VERBATIM)
  if(CHROMASIM_INSTALL)
    list(APPEND sources "$<TARGET_FILE:chromasim_sumo>")
  endif()
endif()

if(CHROMASIM_INSTALL)
  set(CHROMASIM_PYTHON_FOLDER lib/python3/dist-packages CACHE STRING "Where the package goes, under the prefix")
  install(TARGETS chromasim_python DESTINATION "${CHROMASIM_PYTHON_FOLDER}/chromasim")
  install(FILES ${sources} DESTINATION "${CHROMASIM_PYTHON_FOLDER}/chromasim")
endif()
