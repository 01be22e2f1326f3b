# cmake --install: headers, libraries, the program, the CMake package and pkg-config files.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/attitude)

# The .pc files find the prefix from where they are, so an installation can be moved.
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})

# Each library has its own file of targets, so that one can be used without the other's dependencies.
function(attitude_install_library target name)
  install(TARGETS ${target} EXPORT ${name} INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT ${name} NAMESPACE attitude:: FILE ${target}Targets.cmake DESTINATION ${package_folder})
  # The users of a static library link its dependencies too.
  get_target_property(type ${target} TYPE)
  if(type STREQUAL STATIC_LIBRARY)
    set(needed "")
  else()
    set(needed "\nLibs.private:")
  endif()
  configure_file(cmake/${name}.pc.in ${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

attitude_install_library(attitude attitude)
install(DIRECTORY libattitude/include/attitude TYPE INCLUDE PATTERN io EXCLUDE)
if(TARGET attitude_io)
  attitude_install_library(attitude_io attitude-io)
  install(DIRECTORY libattitude/include/attitude/io DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/attitude)
endif()

get_target_property(library_type attitude TYPE)
configure_file(cmake/attitudeConfig.cmake.in attitudeConfig.cmake @ONLY)
# A project that asks for an earlier version builds with this one too.
write_basic_package_version_file(attitudeConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/attitudeConfig.cmake ${PROJECT_BINARY_DIR}/attitudeConfigVersion.cmake
        cmake/ErfaTarget.cmake DESTINATION ${package_folder})
install(FILES LICENSE TYPE DOC RENAME copyright)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

# Shared libraries of ours are looked for beside the target that needs them.
function(attitude_find_libraries_from target folder)
  if(library_type STREQUAL SHARED_LIBRARY)
    cmake_path(ABSOLUTE_PATH folder BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX})
    file(RELATIVE_PATH way ${folder} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_property(TARGET ${target} APPEND PROPERTY INSTALL_RPATH "$ORIGIN/${way}")
  endif()
endfunction()

if(TARGET attitude_io)
  attitude_find_libraries_from(attitude_io ${CMAKE_INSTALL_LIBDIR})
endif()
if(TARGET attitude_program)
  attitude_find_libraries_from(attitude_program ${CMAKE_INSTALL_BINDIR})
  install(TARGETS attitude_program)
endif()
if(TARGET attitude_python)
  set(ATTITUDE_INSTALL_PYTHONDIR lib/python3/dist-packages
      CACHE STRING "Where the Python package goes, within the prefix")
  set(folder ${ATTITUDE_INSTALL_PYTHONDIR}/libattitude)
  attitude_find_libraries_from(attitude_python ${folder})
  install(TARGETS attitude_python LIBRARY DESTINATION ${folder})
  install(FILES ${ATTITUDE_PYTHON_FILES} DESTINATION ${folder})
endif()
