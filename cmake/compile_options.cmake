# The options of everything that this project compiles. None of them reaches a consumer.
function(occ_spatch_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_17)
  set_target_properties(${target} PROPERTIES
    CXX_STANDARD 17
    CXX_EXTENSIONS OFF
    CXX_VISIBILITY_PRESET hidden
    VISIBILITY_INLINES_HIDDEN ON
    POSITION_INDEPENDENT_CODE ON)
  target_compile_definitions(${target} PRIVATE OCC_SPATCH_VERSION="${PROJECT_VERSION}")
  if(WIN32)
    target_compile_definitions(${target} PRIVATE _CRT_SECURE_NO_WARNINGS)
    target_compile_options(${target} PRIVATE
      "$<IF:$<BOOL:${MSVC}>,/FI,-include>${PROJECT_SOURCE_DIR}/occ_spatch/system/windows_prelude.hpp")
  endif()
  if(MSVC)
    target_compile_options(${target} PRIVATE /utf-8 /W4 /bigobj /permissive-)
    return()
  endif()
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wnon-virtual-dtor
    $<$<BOOL:${OCC_SPATCH_WERROR}>:-Werror>)
  if(OCC_SPATCH_SANITIZERS)
    target_compile_options(${target} PRIVATE
      -fsanitize=${OCC_SPATCH_SANITIZERS} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    if(OCC_SPATCH_SANITIZERS MATCHES "address|leak")
      target_compile_definitions(${target} PRIVATE OCC_SPATCH_FINDS_LEAKS)
    endif()
    target_link_options(${target} PRIVATE -fsanitize=${OCC_SPATCH_SANITIZERS})
  endif()
endfunction()
