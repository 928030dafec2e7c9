find_package(fmt REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(ZLIB REQUIRED)

chromasim_library(scenarios)
target_link_libraries(chromasim_scenarios PUBLIC chromasim::sim PRIVATE yaml-cpp ZLIB::ZLIB fmt::fmt)
