# Defines ERFA::erfa. A conda environment may have no ERFA, and its pkg-config and compiler do not look
# at the system's, so that is searched for by hand.
pkg_check_modules(ERFA QUIET erfa)
find_path(ERFA_INCLUDE_DIR erfa.h HINTS ${ERFA_INCLUDEDIR})
file(GLOB system_folders /usr/lib/${CMAKE_SYSTEM_PROCESSOR}-* /usr/lib64)
find_library(ERFA_LIBRARY erfa HINTS ${ERFA_LIBDIR} PATHS ${system_folders})
if(NOT ERFA_INCLUDE_DIR OR NOT ERFA_LIBRARY)
  message(FATAL_ERROR "ERFA's C library was not found. Install it (liberfa-dev on Debian and "
                      "Ubuntu), or add its prefix to CMAKE_PREFIX_PATH.")
endif()

# Only ERFA's own headers are offered: the rest of /usr/include would clash with another toolchain.
file(COPY ${ERFA_INCLUDE_DIR}/erfa.h ${ERFA_INCLUDE_DIR}/erfam.h
     DESTINATION ${CMAKE_CURRENT_BINARY_DIR}/erfa)
# Likewise its library: with the system's folder on the run-time path, the system's CFITSIO or Highway
# could hide the environment's. The loader finds the system's ERFA by itself.
set(library ${ERFA_LIBRARY})
cmake_path(GET library PARENT_PATH folder)
if(folder IN_LIST system_folders AND NOT folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
  cmake_path(GET library FILENAME name)
  set(library ${CMAKE_CURRENT_BINARY_DIR}/erfa/${name})
  file(CREATE_LINK ${ERFA_LIBRARY} ${library} SYMBOLIC)
endif()

if(TARGET ERFA::erfa)
  return()
endif()
add_library(ERFA::erfa UNKNOWN IMPORTED)
set_target_properties(ERFA::erfa PROPERTIES IMPORTED_LOCATION ${library}
                      INTERFACE_INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/erfa)
