add_executable(occ_spatch_fuzz main.cpp judge.cpp targets.cpp ../support/patches.cpp)
occ_spatch_compile_options(occ_spatch_fuzz)
target_link_libraries(occ_spatch_fuzz PRIVATE occ_spatch_objects)
target_link_options(occ_spatch_fuzz PRIVATE -fsanitize=fuzzer)
