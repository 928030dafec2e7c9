find_package(fmt REQUIRED)
find_package(pugixml REQUIRED)
find_package(Boost REQUIRED)
find_package(nlohmann_json REQUIRED)

chromasim_library(study compare control output report study sweep)

file(GLOB_RECURSE viewer_files CONFIGURE_DEPENDS viewer/*.js viewer/*.css viewer/*.html)
set(embedder "${PROJECT_SOURCE_DIR}/cmake/embed_viewer.cmake")
add_custom_command(OUTPUT viewer_page.cpp
  COMMAND "${CMAKE_COMMAND}" "-DVIEWER=${CMAKE_CURRENT_SOURCE_DIR}/viewer" -DOUTPUT=viewer_page.cpp -P "${embedder}"
  DEPENDS ${viewer_files} "${embedder}"
  VERBATIM)
target_sources(chromasim_study PRIVATE viewer_page.cpp)
set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/viewer_page.cpp" PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -Wno-overlength-strings)

# Boost and the JSON library are only headers, so an installed chromasim::study needs neither.
target_link_libraries(chromasim_study PUBLIC chromasim::scenarios
  PRIVATE fmt::fmt pugixml::pugixml ${CMAKE_DL_LIBS} $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> $<BUILD_INTERFACE:Boost::headers>)
target_compile_definitions(chromasim_study
  PRIVATE CHROMASIM_VERSION="${PROJECT_VERSION}" CHROMASIM_LIBRARY_FOLDER="${CMAKE_INSTALL_LIBDIR}")
chromasim_optimise_less(chromasim_study -O1)

# `control` loads this module, so that nothing else depends on SUMO.
find_library(CHROMASIM_TRACI_LIBRARY tracicpp)
find_path(CHROMASIM_TRACI_HEADERS libsumo/libtraci.h)
if(CHROMASIM_TRACI_LIBRARY AND CHROMASIM_TRACI_HEADERS)
  add_library(chromasim_sumo MODULE)
  chromasim_sources(chromasim_sumo sumo_module)
  target_include_directories(chromasim_sumo SYSTEM PRIVATE "${CHROMASIM_TRACI_HEADERS}")
  target_link_libraries(chromasim_sumo PRIVATE "${CHROMASIM_TRACI_LIBRARY}")
  set_target_properties(chromasim_sumo PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
  if(CHROMASIM_INSTALL)
    install(TARGETS chromasim_sumo DESTINATION "${CMAKE_INSTALL_LIBDIR}")
  endif()
endif()

if(NOT CHROMASIM_PROGRAM)
  return()
endif()
find_package(CLI11 REQUIRED)

add_library(chromasim_cli STATIC)
chromasim_sources(chromasim_cli cli)
target_link_libraries(chromasim_cli PUBLIC chromasim::study fmt::fmt PRIVATE CLI11::CLI11)
target_compile_definitions(chromasim_cli PUBLIC CHROMASIM_VERSION="${PROJECT_VERSION}")
chromasim_optimise_less(chromasim_cli -O1)

add_executable(chromasim)
chromasim_sources(chromasim program)
set_source_files_properties(program/huge_pages.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(chromasim PRIVATE chromasim_cli)
set_target_properties(chromasim PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

if(TARGET chromasim_sumo)
  add_dependencies(chromasim chromasim_sumo)
endif()

add_executable(chromasim_without EXCLUDE_FROM_ALL)
chromasim_sources(chromasim_without bench/ablation)
target_link_libraries(chromasim_without PRIVATE chromasim_cli)
set_target_properties(chromasim_without PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

add_executable(bare_simgrid EXCLUDE_FROM_ALL)
chromasim_sources(bare_simgrid bench/bare_simgrid)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SimGrid REQUIRED IMPORTED_TARGET ${chromasim_simgrid})
target_link_libraries(bare_simgrid PRIVATE PkgConfig::SimGrid)
set_target_properties(bare_simgrid PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

if(CHROMASIM_PYTHON_MODULE)
  add_subdirectory(python)
endif()
