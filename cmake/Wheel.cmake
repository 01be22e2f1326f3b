# What a wheel holds: the Python package, and the program among the environment's commands.
# Both use the shared libraries that they were built against, where those are.
set_target_properties(attitude_python attitude_program PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS attitude_python LIBRARY DESTINATION libattitude)
install(FILES ${ATTITUDE_PYTHON_FILES} DESTINATION libattitude)
install(TARGETS attitude_program RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR})
