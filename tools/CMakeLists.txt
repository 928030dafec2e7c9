find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

add_library(chromasim_tools STATIC)
chromasim_sources(chromasim_tools commands output)
target_link_libraries(chromasim_tools PUBLIC chromasim::scenarios fmt::fmt nlohmann_json::nlohmann_json)
target_compile_definitions(chromasim_tools PUBLIC CHROMASIM_VERSION="${PROJECT_VERSION}")

add_executable(chromasim)
chromasim_sources(chromasim cli)
target_link_libraries(chromasim PRIVATE chromasim_tools CLI11::CLI11)
set_target_properties(chromasim PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
