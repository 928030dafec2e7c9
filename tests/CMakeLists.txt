find_package(fmt REQUIRED)


add_library(test_support STATIC)
chromasim_sources(test_support support)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(test_support PUBLIC chromasim::scenarios Catch2::Catch2 fmt::fmt)
target_compile_definitions(test_support PUBLIC SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
# Tests spend their time in the product, and compile far sooner unoptimised.
target_compile_options(test_support PUBLIC -O0)
set_source_files_properties(support/brute_force.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O2)

foreach(suite core sim scenarios end_to_end)
  add_executable(${suite}_tests)
  chromasim_sources(${suite}_tests ${suite})
  target_link_libraries(${suite}_tests PRIVATE test_support)
  add_test(NAME ${suite} COMMAND ${suite}_tests)
endforeach()

find_package(ZLIB REQUIRED)
target_link_libraries(scenarios_tests PRIVATE ZLIB::ZLIB)

add_dependencies(end_to_end_tests chromasim)
target_link_libraries(end_to_end_tests PRIVATE chromasim_tools)
target_compile_definitions(end_to_end_tests PRIVATE CHROMASIM_BINARY="$<TARGET_FILE:chromasim>")
