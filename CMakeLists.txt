cmake_minimum_required(VERSION 3.22)
project(occ_spatch
  VERSION 1.1.0
  DESCRIPTION "Exact S-patch conversion and hole filling for OpenCASCADE"
  LANGUAGES CXX)

# Inside another project, only the library is built.
option(OCC_SPATCH_BUILD_CLI "Build the occ-spatch command" ${PROJECT_IS_TOP_LEVEL})
option(OCC_SPATCH_BUILD_DRAW "Build the Draw plugin, if Draw's headers are there" ${PROJECT_IS_TOP_LEVEL})
option(OCC_SPATCH_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(OCC_SPATCH_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(OCC_SPATCH_BUILD_FUZZERS "Build the libFuzzer targets; needs Clang" OFF)
option(OCC_SPATCH_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(OCC_SPATCH_WERROR "Treat warnings as errors" OFF)
set(OCC_SPATCH_SANITIZERS "" CACHE STRING "The value of -fsanitize=, such as address,undefined")

include(GNUInstallDirs)
if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_SHARED_LIBS "Build a shared library" ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
  set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
endif()

include(cmake/occt.cmake)
include(cmake/compile_options.cmake)
if(NOT OCC_SPATCH_OCCT_FOUND)
  message(FATAL_ERROR "${OCC_SPATCH_OCCT_PROBLEM}")
endif()

add_subdirectory(occ_spatch)
if(OCC_SPATCH_BUILD_TESTS OR OCC_SPATCH_BUILD_BENCHMARKS OR OCC_SPATCH_BUILD_FUZZERS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(OCC_SPATCH_INSTALL)
  include(cmake/package.cmake)
endif()
