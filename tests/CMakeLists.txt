find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)

add_library(test_support STATIC)
chromasim_sources(test_support support)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(test_support PUBLIC chromasim::scenarios Catch2::Catch2 fmt::fmt)
target_compile_definitions(test_support PUBLIC SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
# Tests spend their time in the product, and compile far sooner unoptimised.
target_compile_options(test_support PUBLIC -O0)
set_source_files_properties(support/brute_force.cpp support/naive_judge.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O2)

foreach(suite core sim scenarios end_to_end)
  add_executable(${suite}_tests)
  chromasim_sources(${suite}_tests ${suite})
  target_link_libraries(${suite}_tests PRIVATE test_support)
  add_test(NAME ${suite} COMMAND ${suite}_tests "~[disturbed]~[thorough]")
endforeach()
foreach(half 0 1)
  add_test(NAME disturbed_${half} COMMAND sim_tests --warn NoTests "[disturbed]*${half}")
  set_tests_properties(disturbed_${half} PROPERTIES COST 100)
endforeach()

target_link_libraries(scenarios_tests PRIVATE ZLIB::ZLIB)

add_dependencies(end_to_end_tests chromasim)
target_link_libraries(end_to_end_tests PRIVATE chromasim::study nlohmann_json::nlohmann_json)
target_compile_definitions(end_to_end_tests PRIVATE CHROMASIM_BINARY="$<TARGET_FILE:chromasim>")

# These need the Python packages and the browser that tools/test.sh installs.
option(CHROMASIM_SCRIPT_TESTS "Also test the Python package, the report, signals in SUMO, the manual, the schema and the installation" OFF)
if(CHROMASIM_SCRIPT_TESTS)
  find_program(CHROMASIM_PYTHON python3 HINTS /usr/bin REQUIRED)
  foreach(suite browser published python signals)
    add_test(NAME ${suite}
      COMMAND "${CHROMASIM_PYTHON}" -B -m unittest discover --start-directory "${CMAKE_CURRENT_SOURCE_DIR}/${suite}")
    set_tests_properties(${suite} PROPERTIES ENVIRONMENT "CHROMASIM=$<TARGET_FILE:chromasim>;PYTHONPATH=${PROJECT_BINARY_DIR}/python")
  endforeach()
endif()
