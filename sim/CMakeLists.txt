find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
# Debian 12's version. The interface changes with each release; what differs is all in simgrid/.
pkg_check_modules(SimGrid REQUIRED IMPORTED_TARGET simgrid=3.32)

chromasim_library(sim)
target_link_libraries(chromasim_sim PUBLIC chromasim::core PRIVATE PkgConfig::SimGrid fmt::fmt)
