find_package(Eigen3 REQUIRED NO_MODULE)
find_package(ZLIB REQUIRED)

function(occ_spatch_sources result)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# The library's code is compiled once. Our own programs link it whole, private parts included.
occ_spatch_sources(sources system base bernstein patch convert construct brep subd exact fair topology
  fill/holes fill/loft fill/candidate fill/check fill/network fill/surfaces fill/removal fill
  files formats exchange)
add_library(occ_spatch_objects OBJECT ${sources})
occ_spatch_compile_options(occ_spatch_objects)
target_include_directories(occ_spatch_objects PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(occ_spatch_objects PUBLIC occ_spatch::occt PRIVATE Eigen3::Eigen ZLIB::ZLIB)
target_compile_definitions(occ_spatch_objects PUBLIC OCC_SPATCH_BUILDING)
if(OCC_SPATCH_SANITIZERS)
  # Instrumented and not optimized, these kernels take most of the time of the tests.
  set_source_files_properties(patch/evaluate.cpp fair/band_matrix.cpp fair/curvature.cpp
    fair/normal_equations.cpp PROPERTIES COMPILE_OPTIONS -O2)
endif()

add_library(occ_spatch $<TARGET_OBJECTS:occ_spatch_objects>)
add_library(occ_spatch::occ_spatch ALIAS occ_spatch)
occ_spatch_compile_options(occ_spatch)
set_target_properties(occ_spatch PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 4)
target_link_libraries(occ_spatch PUBLIC occ_spatch::occt PRIVATE ZLIB::ZLIB)
target_include_directories(occ_spatch PUBLIC
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
if(NOT BUILD_SHARED_LIBS)
  target_compile_definitions(occ_spatch_objects PUBLIC OCC_SPATCH_STATIC)
  target_compile_definitions(occ_spatch INTERFACE OCC_SPATCH_STATIC)
endif()

if(OCC_SPATCH_BUILD_DRAW AND NOT (TARGET TKDraw AND EXISTS "${OpenCASCADE_INCLUDE_DIR}/Draw_PluginMacro.hxx"))
  message(STATUS "Draw's headers are missing, so the Draw plugin is not built")
  set(OCC_SPATCH_BUILD_DRAW OFF)
endif()

if(OCC_SPATCH_BUILD_CLI OR OCC_SPATCH_BUILD_DRAW)
  find_package(CLI11 2 REQUIRED)
  occ_spatch_sources(sources front)
  add_library(occ_spatch_front OBJECT ${sources})
  occ_spatch_compile_options(occ_spatch_front)
  target_link_libraries(occ_spatch_front PRIVATE occ_spatch_objects CLI11::CLI11)
endif()

if(OCC_SPATCH_BUILD_CLI)
  find_package(nlohmann_json 3.9 REQUIRED)
  occ_spatch_sources(sources system/process preview cli)
  add_executable(occ-spatch ${sources})
  occ_spatch_compile_options(occ-spatch)
  target_link_libraries(occ-spatch PRIVATE occ_spatch_front occ_spatch_objects nlohmann_json::nlohmann_json)
  if(MSVC)
    # The stack that other systems give; OCCT's readers recurse deeply.
    target_link_options(occ-spatch PRIVATE /STACK:8388608)
  endif()
endif()

if(OCC_SPATCH_BUILD_DRAW)
  add_library(TKOCCSPatch MODULE draw/plugin.cpp)
  occ_spatch_compile_options(TKOCCSPatch)
  target_link_libraries(TKOCCSPatch PRIVATE occ_spatch_front occ_spatch_objects TKDraw)
  configure_file(draw/OCCSPatchPlugin "${PROJECT_BINARY_DIR}/share/occ_spatch/OCCSPatchPlugin" COPYONLY)
endif()
