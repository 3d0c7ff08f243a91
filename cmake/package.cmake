# The install rules, the relocatable CMake package, and the .deb.
include(CMakePackageConfigHelpers)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/occ_spatch")

install(TARGETS occ_spatch EXPORT occ_spatch-targets)
# The headers at the top of occ_spatch/ are the public ones.
file(GLOB public_headers CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/occ_spatch/*.hpp")
install(FILES ${public_headers} DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/occ_spatch")
install(EXPORT occ_spatch-targets NAMESPACE occ_spatch:: DESTINATION "${package_dir}")
configure_file(cmake/occ_spatch-config.cmake.in occ_spatch-config.cmake @ONLY)
write_basic_package_version_file(occ_spatch-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES
  cmake/occt.cmake
  "${PROJECT_BINARY_DIR}/occ_spatch-config.cmake"
  "${PROJECT_BINARY_DIR}/occ_spatch-config-version.cmake"
  DESTINATION "${package_dir}")

if(TARGET occ-spatch)
  install(TARGETS occ-spatch)
endif()
if(TARGET TKOCCSPatch)
  install(TARGETS TKOCCSPatch LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}")
  install(FILES occ_spatch/draw/OCCSPatchPlugin DESTINATION "${CMAKE_INSTALL_DATADIR}/occ_spatch")
endif()
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(DIRECTORY samples DESTINATION "${CMAKE_INSTALL_DATADIR}/occ_spatch" PATTERN run EXCLUDE)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_NAME occ-spatch)
  set(CPACK_PACKAGE_CONTACT "The occ_spatch maintainers")
  set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
  set(CPACK_PACKAGE_DESCRIPTION "A library, a command and a Draw plugin for n-sided surfaces in STEP and IGES.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # Only those who compile against the library need these.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libocct-data-exchange-dev, libtbb-dev")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS occt-draw)
  include(CPack)
endif()
