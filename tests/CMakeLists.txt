if(OCC_SPATCH_BUILD_TESTS OR OCC_SPATCH_BUILD_BENCHMARKS)
  if(NOT OCC_SPATCH_BUILD_CLI)
    message(FATAL_ERROR "The tests and the benchmarks need OCC_SPATCH_BUILD_CLI")
  endif()
  set(OCC_SPATCH_REAL_PARTS "/usr/share/opencascade/data/occ" CACHE PATH "Holds OCCT's bottle.brep and Bottom.brep")
  file(GLOB sources CONFIGURE_DEPENDS support/*.cpp)
  # Debian's CMake files for OpenSubdiv name static libraries that it does not ship.
  find_path(OPENSUBDIV_INCLUDE_DIR opensubdiv/bfr/surface.h REQUIRED)
  find_library(OPENSUBDIV_LIBRARY osdCPU REQUIRED)
  # It holds the library's objects too.
  add_library(occ_spatch_support STATIC ${sources})
  occ_spatch_compile_options(occ_spatch_support)
  target_link_libraries(occ_spatch_support PUBLIC occ_spatch_objects TKFillet TKOffset TKPrim
    PRIVATE "${OPENSUBDIV_LIBRARY}")
  target_include_directories(occ_spatch_support SYSTEM PRIVATE "${OPENSUBDIV_INCLUDE_DIR}")
  set_source_files_properties(support/parts.cpp PROPERTIES COMPILE_DEFINITIONS
    OCC_SPATCH_REAL_PARTS="${OCC_SPATCH_REAL_PARTS}")
  set_source_files_properties(support/workspace.cpp PROPERTIES COMPILE_DEFINITIONS
    "OCC_SPATCH_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";OCC_SPATCH_BUILD_DIR=\"${PROJECT_BINARY_DIR}\"")
  add_dependencies(occ_spatch_support occ-spatch)
endif()

if(OCC_SPATCH_BUILD_TESTS)
  add_subdirectory(unit)
  if(TARGET TKOCCSPatch AND NOT OCC_SPATCH_SANITIZERS)
    add_subdirectory(draw)
  endif()
endif()
if(OCC_SPATCH_BUILD_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
if(OCC_SPATCH_BUILD_FUZZERS)
  add_subdirectory(fuzz)
endif()
