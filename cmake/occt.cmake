# Finds OpenCASCADE and picks its toolkits by version, for this build and for the installed package.
# Defines occ_spatch::occt, and OCC_SPATCH_OCCT_FOUND or else OCC_SPATCH_OCCT_PROBLEM.

# OCCT's config takes a version to mean exactly that one, so ask for none.
find_package(OpenCASCADE QUIET CONFIG)
set(OCC_SPATCH_OCCT_VERSION "${OpenCASCADE_MAJOR_VERSION}.${OpenCASCADE_MINOR_VERSION}")
if(NOT TARGET TKernel OR OCC_SPATCH_OCCT_VERSION VERSION_LESS 7.6)
  set(OCC_SPATCH_OCCT_FOUND FALSE)
  set(OCC_SPATCH_OCCT_PROBLEM "occ_spatch needs OpenCASCADE 7.6 or later; set OpenCASCADE_DIR")
  return()
endif()
set(OCC_SPATCH_OCCT_FOUND TRUE)

if(OCC_SPATCH_OCCT_VERSION VERSION_LESS 7.8)
  set(OCC_SPATCH_EXCHANGE_TOOLKITS TKXDESTEP TKSTEP TKSTEPAttr TKSTEPBase TKIGES)
  if(OCC_SPATCH_OCCT_VERSION VERSION_EQUAL 7.7)
    list(APPEND OCC_SPATCH_EXCHANGE_TOOLKITS TKXDE)
  endif()
else()
  set(OCC_SPATCH_EXCHANGE_TOOLKITS TKDESTEP TKDEIGES TKDE)
endif()

if(NOT TARGET occ_spatch::occt)
  # Global, so that a project that adds this one as a subdirectory can link it too.
  add_library(occ_spatch::occt INTERFACE IMPORTED GLOBAL)
  # Debian's targets carry no include path.
  target_include_directories(occ_spatch::occt INTERFACE "${OpenCASCADE_INCLUDE_DIR}")
  target_link_libraries(occ_spatch::occt INTERFACE
    ${OCC_SPATCH_EXCHANGE_TOOLKITS} TKXSBase TKXCAF TKCAF TKLCAF TKCDF TKBO TKMesh TKShHealing
    TKTopAlgo TKGeomAlgo TKBRep TKGeomBase TKG3d TKG2d TKMath TKernel)
endif()
