# What every target of ours has in common.

# Gives TARGET each .cpp file under the folders that follow it, and the project's compiler settings.
function(chromasim_sources target)
  foreach(folder IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp")
    target_sources(${target} PRIVATE ${sources})
  endforeach()
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}")
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES
    CXX_EXTENSIONS OFF
    POSITION_INDEPENDENT_CODE ON
    EXPORT_COMPILE_COMMANDS ON
    OPTIMIZE_DEPENDENCIES ON # A static library need not wait for those that it links.
    UNITY_BUILD ${CHROMASIM_UNITY}
    UNITY_BUILD_BATCH_SIZE ${CHROMASIM_BATCH})
  # Without fused multiply-add, a seed gives the same bytes on x86-64 and ARM64.
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -ffp-contract=off)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC 12 reports these falsely inside std::string and std::optional, and the last in unity builds.
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-maybe-uninitialized -Wno-subobject-linkage)
  endif()
  if(CHROMASIM_WARNINGS_AS_ERRORS)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(CHROMASIM_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
  if(CHROMASIM_SANITIZE_THREADS)
    target_compile_options(${target} PRIVATE -fsanitize=thread)
    target_link_options(${target} PUBLIC -fsanitize=thread)
  endif()
  if(CHROMASIM_FUZZ)
    target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
  endif()
endfunction()

# The library chromasim::NAME, from the folders that follow, with its public headers under include/.
function(chromasim_library name)
  add_library(chromasim_${name} STATIC)
  add_library(chromasim::${name} ALIAS chromasim_${name})
  chromasim_sources(chromasim_${name} ${ARGN})
  set_target_properties(chromasim_${name} PROPERTIES EXPORT_NAME ${name})
  target_include_directories(chromasim_${name} PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
endfunction()

# For code where little time is spent at run time: it shortens a user's first build.
function(chromasim_optimise_less target level)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:${level}>)
endfunction()
