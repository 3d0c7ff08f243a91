# The tests have this build's programs first on their path, so they take this one if it is built.
add_executable(occt-draw main.cpp)
occ_spatch_compile_options(occt-draw)
target_link_libraries(occt-draw PRIVATE occ_spatch::occt TKDraw)
target_compile_definitions(occt-draw PRIVATE OCC_SPATCH_DRAW_HOME="${OpenCASCADE_RESOURCE_DIR}/DrawResources")
if(EXISTS "${OpenCASCADE_BINARY_DIR}/occt-draw")
  set_target_properties(occt-draw PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
