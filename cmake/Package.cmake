# cpack: one Debian package with all that cmake --install gives.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The attitude developers")
set(CPACK_PACKAGE_DESCRIPTION
    "Reads time series of quaternions, cleans and interpolates them, and gives\npointing matrices and sky angles.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)

# dpkg-shlibdeps finds what the program needs. These are for code that uses the libraries.
set(depends libeigen3-dev liberfa-dev libfmt-dev libhwy-dev pkgconf)
if(TARGET attitude_io)
  list(APPEND depends libcfitsio-dev libexpat1-dev libtomlplusplus-dev libxxhash-dev zlib1g-dev)
endif()
if(TARGET attitude_python)
  string(REGEX REPLACE "^3\\." "" minor ${ATTITUDE_PYTHON_VERSION})
  math(EXPR next "${minor} + 1")
  list(APPEND depends "python3 (>= 3.${minor})" "python3 (<< 3.${next})" python3-numpy)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "python3-astropy, python3-scipy")
endif()
list(JOIN depends ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
include(CPack)
