cmake_minimum_required(VERSION 3.22)
project(my_study LANGUAGES CXX)

if(CHROMASIM_URL) # Build it along with this project.
  include(FetchContent)
  FetchContent_Declare(chromasim GIT_REPOSITORY "${CHROMASIM_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(chromasim)
else() # Use an installed one.
  find_package(chromasim 0.1 REQUIRED)
endif()

add_executable(plan_jobs plan_jobs.cpp)
target_link_libraries(plan_jobs PRIVATE chromasim::core)

if(TARGET chromasim::scenarios)
  add_executable(simulate_file simulate_file.cpp)
  target_link_libraries(simulate_file PRIVATE chromasim::scenarios)
endif()

if(TARGET chromasim::study)
  add_executable(own_policies own_policies.cpp)
  target_link_libraries(own_policies PRIVATE chromasim::study)
endif()
