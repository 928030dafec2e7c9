find_package(fmt REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)

chromasim_library(scenarios .)
chromasim_optimise_less(chromasim_scenarios -O1)
target_link_libraries(chromasim_scenarios PUBLIC chromasim::sim PRIVATE yaml-cpp pugixml::pugixml ZLIB::ZLIB fmt::fmt)
