find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(spdlog REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(Threads REQUIRED)
find_package(tomlplusplus REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(attitude_program ${sources})
set_target_properties(attitude_program PROPERTIES OUTPUT_NAME attitude)
attitude_compile_options(attitude_program)
attitude_precompile(attitude_program <fmt/format.h> <nlohmann/json.hpp>)
# Of the library's private headers, it may use those that docs/architecture.md names.
target_include_directories(attitude_program PRIVATE . ${PROJECT_SOURCE_DIR}/libattitude/src)
target_link_libraries(attitude_program PRIVATE attitude::io CLI11::CLI11 fmt::fmt
                      nlohmann_json::nlohmann_json spdlog::spdlog SQLite::SQLite3 Threads::Threads
                      tomlplusplus::tomlplusplus)

file(GLOB commands CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/commands commands/*.cpp)
list(TRANSFORM commands REPLACE "(.+)\\.cpp" "ATTITUDE_COMMAND(\\1)\n")
string(JOIN "" commands ${commands})
file(CONFIGURE OUTPUT embedded/commands.inc CONTENT "${commands}")

# The manual's tables are the one list of the warnings' codes.
set(page ${PROJECT_SOURCE_DIR}/docs/warnings.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
file(READ ${page} codes)
string(FIND "${codes}" "| Code |" first)
string(SUBSTRING "${codes}" ${first} -1 codes)
string(REGEX MATCHALL "\n\\| `[a-z0-9_`, ]+" codes "${codes}")
string(REGEX MATCHALL "[a-z0-9_]+" codes "${codes}")
list(JOIN codes "\",\n\"" codes)
file(CONFIGURE OUTPUT embedded/warning_codes.inc CONTENT "\"${codes}\"\n")

file(GLOB references CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/data/reference/*.txt)
attitude_embed(attitude_program references.inc ${references})
file(GLOB kernels CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/data/spice/*.bc
     ${PROJECT_SOURCE_DIR}/data/spice/demo.* ${PROJECT_SOURCE_DIR}/data/spice/set.tm)
attitude_embed_bytes(attitude_program spice_kernels.inc ${kernels})

# The report's plots use dygraphs if it is there, and are plain pictures if it is not.
find_file(ATTITUDE_DYGRAPHS dygraph.min.js
          PATHS /usr/share/javascript/dygraphs ${PROJECT_BINARY_DIR}/node_modules/dygraphs/dist
          DOC "dygraph.min.js, of dygraphs 2, for the report's plots")
file(GLOB assets CONFIGURE_DEPENDS report/page/*)
if(ATTITUDE_DYGRAPHS AND EXISTS "${ATTITUDE_DYGRAPHS}")
  list(APPEND assets ${ATTITUDE_DYGRAPHS})
else()
  message(STATUS "dygraphs was not found, so the report's plots will not zoom")
endif()
attitude_embed(attitude_program page_assets.inc ${assets})

# The program writes its own man page and completions, so it must be able to run here.
if(ATTITUDE_INSTALL AND NOT CMAKE_CROSSCOMPILING)
  set(shared ${PROJECT_BINARY_DIR}/share)
  set(bash ${shared}/bash-completion/completions)
  set(zsh ${shared}/zsh/vendor-completions)
  set(fish ${shared}/fish/vendor_completions.d)
  add_custom_command(TARGET attitude_program POST_BUILD
                     COMMAND ${CMAKE_COMMAND} -E make_directory ${shared}/man/man1 ${bash} ${zsh} ${fish}
                     COMMAND attitude_program man > ${shared}/man/man1/attitude.1
                     COMMAND attitude_program completion bash > ${bash}/attitude
                     COMMAND attitude_program completion zsh > ${zsh}/_attitude
                     COMMAND attitude_program completion fish > ${fish}/attitude.fish)
  install(DIRECTORY ${shared}/ TYPE DATA)
endif()
