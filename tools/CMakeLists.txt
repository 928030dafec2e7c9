find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Boost REQUIRED)
find_package(nlohmann_json REQUIRED)

add_library(chromasim_tools STATIC)
chromasim_sources(chromasim_tools commands compare output report sweep)

file(GLOB_RECURSE viewer_files CONFIGURE_DEPENDS viewer/*.js viewer/*.css viewer/*.html)
set(embedder "${PROJECT_SOURCE_DIR}/cmake/embed_viewer.cmake")
add_custom_command(OUTPUT viewer_page.cpp
  COMMAND "${CMAKE_COMMAND}" "-DVIEWER=${CMAKE_CURRENT_SOURCE_DIR}/viewer" -DOUTPUT=viewer_page.cpp -P "${embedder}"
  DEPENDS ${viewer_files} "${embedder}"
  VERBATIM)
target_sources(chromasim_tools PRIVATE viewer_page.cpp)
set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/viewer_page.cpp" PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -Wno-overlength-strings)

target_link_libraries(chromasim_tools PUBLIC chromasim::scenarios fmt::fmt nlohmann_json::nlohmann_json PRIVATE Boost::headers)
target_compile_definitions(chromasim_tools PUBLIC CHROMASIM_VERSION="${PROJECT_VERSION}")

add_executable(chromasim)
chromasim_sources(chromasim cli)
set_source_files_properties(cli/huge_pages.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(chromasim PRIVATE chromasim_tools CLI11::CLI11)
set_target_properties(chromasim PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

add_executable(bare_simgrid EXCLUDE_FROM_ALL)
chromasim_sources(bare_simgrid bench)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SimGrid REQUIRED IMPORTED_TARGET ${chromasim_simgrid})
target_link_libraries(bare_simgrid PRIVATE PkgConfig::SimGrid)
set_target_properties(bare_simgrid PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
