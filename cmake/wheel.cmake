# What a wheel holds beside the Python package: the command, the libraries of OCCT that it loads,
# and the licences. They lie in one folder, where no other program's OCCT meets them.
set(program_dir occ_spatch/bin)

if(APPLE)
  set_target_properties(occ-spatch PROPERTIES INSTALL_RPATH "@loader_path")
elseif(UNIX)
  # Unlike a RUNPATH, an RPATH also holds for the libraries' own needs, and comes before a host's
  # LD_LIBRARY_PATH.
  set_target_properties(occ-spatch PROPERTIES INSTALL_RPATH "$ORIGIN")
  target_link_options(occ-spatch PRIVATE LINKER:--disable-new-dtags)
endif()
set_target_properties(occ-spatch PROPERTIES INSTALL_RPATH_USE_LINK_PATH OFF)
set_target_properties(occ_spatch PROPERTIES EXCLUDE_FROM_ALL ON)
install(TARGETS occ-spatch DESTINATION "${program_dir}")
install(DIRECTORY cmake/licences DESTINATION occ_spatch)

# The toolkits that are linked, and those that they link in turn.
get_target_property(toolkits occ_spatch::occt INTERFACE_LINK_LIBRARIES)
set(bundled "")
while(toolkits)
  list(POP_FRONT toolkits toolkit)
  if(NOT toolkit MATCHES "^TK" OR toolkit IN_LIST bundled)
    continue()
  endif()
  list(APPEND bundled ${toolkit})
  get_target_property(needs ${toolkit} INTERFACE_LINK_LIBRARIES)
  if(needs)
    list(APPEND toolkits ${needs})
  endif()
  # A wheel has no symbolic links, so each gets the name that the loader asks for.
  if(WIN32)
    set(name "$<TARGET_FILE_NAME:${toolkit}>")
  else()
    set(name "$<TARGET_SONAME_FILE_NAME:${toolkit}>")
  endif()
  install(PROGRAMS "$<TARGET_FILE:${toolkit}>" DESTINATION "${program_dir}" RENAME "${name}")
endwhile()
