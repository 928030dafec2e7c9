find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

chromasim_library(core .)
target_link_libraries(chromasim_core PRIVATE fmt::fmt Threads::Threads)
