# Points a wheel's build at the OpenCASCADE that pip has put in the build environment, which needs
# no X11. That of the system does, so it is never taken in its place.
find_package(Python REQUIRED COMPONENTS Interpreter)
execute_process(
  COMMAND "${Python_EXECUTABLE}" -c "
from importlib.metadata import files
config = next(f for f in files('netgen-occt-devel') if f.name == 'OpenCASCADEConfig.cmake')
print(config.locate().resolve().parent.as_posix(), end='')"
  OUTPUT_VARIABLE occt_dir RESULT_VARIABLE missing ERROR_QUIET)
if(missing)
  message(FATAL_ERROR "The package netgen-occt-devel is not installed. Without it, set "
    "OCC_SPATCH_PURE=1 to install the Python package alone; see docs/python.md.")
endif()
set(OpenCASCADE_DIR "${occt_dir}" CACHE PATH "The folder of OpenCASCADEConfig.cmake" FORCE)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # Those libraries have the std::string of manylinux2014.
  add_compile_definitions(_GLIBCXX_USE_CXX11_ABI=0)
endif()
