# Debian 12's SimGrid. Its interface changes with each release; what differs is all in sim/simgrid/.
set(chromasim_simgrid simgrid=3.32)

# Looks for what chromasim::sim and chromasim::scenarios link, and sets LACKING to whether any is missing.
macro(chromasim_find_dependencies lacking)
  find_package(PkgConfig QUIET)
  if(PkgConfig_FOUND)
    pkg_check_modules(SimGrid QUIET IMPORTED_TARGET ${chromasim_simgrid})
  endif()
  find_package(yaml-cpp QUIET)
  find_package(pugixml QUIET)
  find_package(ZLIB QUIET)
  if(SimGrid_FOUND AND yaml-cpp_FOUND AND pugixml_FOUND AND ZLIB_FOUND)
    set(${lacking} OFF)
  else()
    set(${lacking} ON)
  endif()
endmacro()
