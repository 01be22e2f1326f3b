find_package(Eigen3 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(FastFloat REQUIRED)
find_package(Threads REQUIRED)
include(${PROJECT_SOURCE_DIR}/cmake/Erfa.cmake)
pkg_check_modules(ATTITUDE_HWY REQUIRED IMPORTED_TARGET libhwy)

# Adds a library made of every source in the named parts.
function(attitude_add_library target alias)
  list(TRANSFORM ARGN REPLACE ".+" "src/\\0/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  add_library(${target} ${sources})
  add_library(attitude::${alias} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${alias} VERSION ${PROJECT_VERSION}
                        SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  attitude_compile_options(${target})
  attitude_precompile(${target} <fmt/format.h>)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                             PRIVATE src)
  target_link_libraries(${target} PRIVATE fmt::fmt Threads::Threads)
endfunction()

attitude_add_library(attitude attitude core geometry time sky orbit series estimate aspect)
target_link_libraries(attitude PUBLIC Eigen3::Eigen
                      PRIVATE ERFA::erfa PkgConfig::ATTITUDE_HWY $<BUILD_INTERFACE:FastFloat::fast_float>)
set_source_files_properties(src/core/version.cpp PROPERTIES
                            COMPILE_DEFINITIONS ATTITUDE_VERSION="${PROJECT_VERSION}")
# Highway includes these files again for each vector target.
set_source_files_properties(src/series/kernels.cpp src/series/stencil_kernels.cpp PROPERTIES
                            SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)

if(ATTITUDE_BUILD_IO)
  find_package(tomlplusplus REQUIRED)
  find_package(EXPAT REQUIRED)
  find_package(ZLIB REQUIRED)
  pkg_check_modules(ATTITUDE_CFITSIO REQUIRED IMPORTED_TARGET cfitsio)
  pkg_check_modules(ATTITUDE_XXHASH REQUIRED IMPORTED_TARGET libxxhash)

  attitude_add_library(attitude_io io io)
  target_link_libraries(attitude_io PUBLIC attitude::attitude
                        PRIVATE ERFA::erfa PkgConfig::ATTITUDE_CFITSIO PkgConfig::ATTITUDE_XXHASH ZLIB::ZLIB
                                EXPAT::EXPAT tomlplusplus::tomlplusplus)
  # Debian's toml++ has a library to link, and conda-forge's only headers.
  get_target_property(toml_type tomlplusplus::tomlplusplus TYPE)
  if(NOT toml_type STREQUAL INTERFACE_LIBRARY)
    set(ATTITUDE_TOML_FLAG " -ltomlplusplus" PARENT_SCOPE)
  endif()
  # The C library has iconv. But where GNU libiconv is installed too, as in a conda environment, its
  # header is found first, and needs its own library.
  find_library(ATTITUDE_ICONV_LIBRARY iconv)
  if(ATTITUDE_ICONV_LIBRARY)
    target_link_libraries(attitude_io PRIVATE ${ATTITUDE_ICONV_LIBRARY})
    set(ATTITUDE_ICONV_FLAG " -liconv" PARENT_SCOPE)
  endif()
  file(GLOB profiles CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/config/missions/*.toml)
  attitude_embed(attitude_io profiles.inc ${profiles})
  file(GLOB orbit_profiles CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/config/orbits/*.toml)
  attitude_embed(attitude_io orbit_profiles.inc ${orbit_profiles})
endif()
