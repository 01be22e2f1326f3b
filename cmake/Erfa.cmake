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
if(TARGET ERFA::erfa)
  return()
endif()
include(${CMAKE_CURRENT_LIST_DIR}/ErfaTarget.cmake)
set_target_properties(ERFA::erfa PROPERTIES
                      INTERFACE_INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/erfa)
