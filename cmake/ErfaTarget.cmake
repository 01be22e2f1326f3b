# Defines ERFA::erfa for the library ERFA_LIBRARY. The build and the installed package both use this.
# It sets ATTITUDE_ERFA_FLAG to what links that library.
#
# With a conda environment's compiler and the system's ERFA, CMake would put the system's folder on the
# run-time path, where its C++ library, CFITSIO or Highway would hide the environment's. The loader finds
# the system's ERFA by itself, so the file is then given as a linker flag, which adds no such path.
get_filename_component(_attitude_folder "${ERFA_LIBRARY}" DIRECTORY)
set(_attitude_erfa "${ERFA_LIBRARY}")
set(ATTITUDE_ERFA_FLAG -lerfa CACHE INTERNAL "")
if(_attitude_folder MATCHES "^/usr/(lib64|lib/${CMAKE_SYSTEM_PROCESSOR}-[^/]+)$"
   AND NOT _attitude_folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
  set(_attitude_erfa "-Wl,${ERFA_LIBRARY}")
  set(ATTITUDE_ERFA_FLAG "${_attitude_erfa}" CACHE INTERNAL "")
endif()
if(NOT TARGET ERFA::erfa)
  add_library(ERFA::erfa INTERFACE IMPORTED)
  set_target_properties(ERFA::erfa PROPERTIES INTERFACE_LINK_LIBRARIES "${_attitude_erfa}")
endif()
