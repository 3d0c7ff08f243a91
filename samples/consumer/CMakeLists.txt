cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

set(OCC_SPATCH_URL "" CACHE STRING "A git URL to build occ_spatch from, in place of an installed one")
if(OCC_SPATCH_URL)
  include(FetchContent)
  FetchContent_Declare(occ_spatch GIT_REPOSITORY "${OCC_SPATCH_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(occ_spatch)
else()
  find_package(occ_spatch 1.0 REQUIRED)
endif()

# For the toolkits that this program uses itself.
find_package(OpenCASCADE REQUIRED)

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE occ_spatch::occ_spatch TKPrim)
