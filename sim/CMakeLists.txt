find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SimGrid REQUIRED IMPORTED_TARGET ${chromasim_simgrid})

chromasim_library(sim .)
target_link_libraries(chromasim_sim PUBLIC chromasim::core PRIVATE PkgConfig::SimGrid fmt::fmt)
