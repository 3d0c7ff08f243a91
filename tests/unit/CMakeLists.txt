find_package(Boost REQUIRED CONFIG COMPONENTS unit_test_framework)
find_package(nlohmann_json REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(Threads REQUIRED)

file(GLOB suites CONFIGURE_DEPENDS *.cpp)
list(FILTER suites EXCLUDE REGEX "/main.cpp$")
set(OCC_SPATCH_SUITES "" CACHE STRING "Builds only the suites that match, such as holes|outlines")
if(OCC_SPATCH_SUITES)
  list(FILTER suites INCLUDE REGEX "/(${OCC_SPATCH_SUITES})\\.cpp$")
endif()
# Draw cannot load a plugin that needs a sanitizer's runtime.
if(TARGET TKOCCSPatch AND NOT OCC_SPATCH_SANITIZERS)
  set(has_draw OCC_SPATCH_HAS_DRAW)
else()
  list(FILTER suites EXCLUDE REGEX "/draw.cpp$")
endif()
add_executable(occ_spatch_tests main.cpp ../fuzz/judge.cpp ../fuzz/targets.cpp ${suites})
occ_spatch_compile_options(occ_spatch_tests)
target_compile_definitions(occ_spatch_tests PRIVATE ${has_draw})
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(occ_spatch_tests PRIVATE occ_spatch_support Boost::unit_test_framework
  Eigen3::Eigen nlohmann_json::nlohmann_json Threads::Threads $<TARGET_NAME_IF_EXISTS:TKXDEIGES>)
# Their time is spent in the libraries, so optimizing them only slows the build. So does reading
# Boost's headers for each file.
target_compile_options(occ_spatch_tests PRIVATE -O0)
set_target_properties(occ_spatch_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

# The manual's C++ examples, against the library as users get it.
file(GLOB pages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/docs/*.md")
add_custom_command(OUTPUT examples.cpp DEPENDS ${pages} examples.cmake VERBATIM
  COMMAND "${CMAKE_COMMAND}" "-DPAGES=${pages}" -DOUTPUT=examples.cpp -P "${CMAKE_CURRENT_SOURCE_DIR}/examples.cmake")
add_executable(occ_spatch_examples "${CMAKE_CURRENT_BINARY_DIR}/examples.cpp")
occ_spatch_compile_options(occ_spatch_examples)
set_target_properties(occ_spatch_examples PROPERTIES UNITY_BUILD OFF)
target_link_libraries(occ_spatch_examples PRIVATE occ_spatch::occ_spatch)

# A user's program for each earlier release, likewise.
foreach(release 1.0 1.1 1.2)
  string(REPLACE . _ program occ_spatch_release_${release})
  add_executable(${program} ../releases/${release}/program.cpp)
  occ_spatch_compile_options(${program})
  target_compile_options(${program} PRIVATE -O0)
  target_link_libraries(${program} PRIVATE occ_spatch::occ_spatch TKPrim)
endforeach()

if(OCC_SPATCH_OCCT_VERSION VERSION_GREATER_EQUAL 7.7)
  add_executable(occ_spatch_de_wrapper ../../samples/de_wrapper.cpp)
  occ_spatch_compile_options(occ_spatch_de_wrapper)
  target_link_libraries(occ_spatch_de_wrapper PRIVATE occ_spatch::occ_spatch)
endif()

# A host with a German locale is tested, whether or not this machine has one.
set(locales "${CMAKE_CURRENT_BINARY_DIR}/locales")
add_custom_command(OUTPUT "${locales}/de_DE.UTF-8/LC_NUMERIC"
  COMMAND "${CMAKE_COMMAND}" -E make_directory "${locales}"
  COMMAND localedef -i de_DE -f UTF-8 "${locales}/de_DE.UTF-8")
target_sources(occ_spatch_tests PRIVATE "${locales}/de_DE.UTF-8/LC_NUMERIC")

# Each file is one suite of its own name.
foreach(file IN LISTS suites)
  get_filename_component(suite "${file}" NAME_WE)
  add_test(NAME ${suite} COMMAND occ_spatch_tests --run_test=${suite} --log_level=test_suite --no_color_output)
  set_tests_properties(${suite} PROPERTIES SKIP_REGULAR_EXPRESSION "OCC_SPATCH_TEST_DATA is not set"
    ENVIRONMENT "CSF_OCCSPatchPluginDefaults=${PROJECT_BINARY_DIR}/share/occ_spatch"
    ENVIRONMENT_MODIFICATION "LD_LIBRARY_PATH=path_list_prepend:${PROJECT_BINARY_DIR}/lib")
  # The slow suites start first.
  if(suite MATCHES "^(round_trips|downstream|sweep|real_parts|outlines|fairness|holes|cages|limit_surfaces)$")
    set_tests_properties(${suite} PROPERTIES COST 1)
  elseif(suite STREQUAL variants)
    set_property(TEST ${suite} APPEND PROPERTY ENVIRONMENT "LOCPATH=${locales}")
  endif()
endforeach()
