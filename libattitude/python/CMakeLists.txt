if(NOT TARGET attitude_io)
  message(FATAL_ERROR "The Python package needs attitude::io; set ATTITUDE_BUILD_IO=ON.")
endif()
if(NOT SKBUILD)
  find_program(Python_EXECUTABLE ${ATTITUDE_PYTHON} REQUIRED)
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)
find_package(fmt REQUIRED)
set(ATTITUDE_PYTHON_VERSION ${Python_VERSION_MAJOR}.${Python_VERSION_MINOR} PARENT_SCOPE)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
Python_add_library(attitude_python MODULE WITH_SOABI ${sources})
attitude_compile_options(attitude_python)
attitude_precompile(attitude_python <pybind11/numpy.h> <pybind11/stl.h>)
# The numerics are in the library, so the bindings are compiled for size, which is quicker too.
target_compile_options(attitude_python PRIVATE $<$<CONFIG:Release>:-Os>)
# Of the library's private headers, they may use those that docs/architecture.md names.
target_include_directories(attitude_python PRIVATE ${PROJECT_SOURCE_DIR}/libattitude/src)
target_link_libraries(attitude_python PRIVATE attitude::io fmt::fmt pybind11::headers)

# With this folder's parent on PYTHONPATH, the package runs from the build.
set(package ${PROJECT_BINARY_DIR}/python/libattitude)
set_target_properties(attitude_python PROPERTIES OUTPUT_NAME _core CXX_VISIBILITY_PRESET hidden
                      LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package})
file(GLOB files CONFIGURE_DEPENDS libattitude/*.py libattitude/*.pyi libattitude/py.typed)
foreach(path IN LISTS files)
  cmake_path(GET path FILENAME name)
  file(CREATE_LINK ${path} ${package}/${name} SYMBOLIC)
endforeach()
set(ATTITUDE_PYTHON_FILES ${files} PARENT_SCOPE)
