cmake_minimum_required(VERSION 3.22)
project(chromasim VERSION 0.1.0 DESCRIPTION "Discrete-event simulator for jobs that conflict" LANGUAGES CXX)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, Debug or RelWithDebInfo" FORCE)
endif()

if(PROJECT_IS_TOP_LEVEL)
  find_package(Catch2 2 QUIET)
endif()
include(CMakeDependentOption)
cmake_dependent_option(CHROMASIM_TESTS "Build the tests" ON "PROJECT_IS_TOP_LEVEL;Catch2_FOUND" OFF)
option(CHROMASIM_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)
option(CHROMASIM_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(CHROMASIM_UNITY "Compile sources in batches, which is several times faster" ON)

include(cmake/targets.cmake)

add_subdirectory(core)
add_subdirectory(sim)
add_subdirectory(scenarios)
add_subdirectory(tools)

if(CHROMASIM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
