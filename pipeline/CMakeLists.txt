find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(spdlog REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(attitude_program ${sources})
set_target_properties(attitude_program PROPERTIES OUTPUT_NAME attitude)
attitude_compile_options(attitude_program)
target_include_directories(attitude_program PRIVATE .)
target_link_libraries(attitude_program PRIVATE attitude::io CLI11::CLI11 fmt::fmt
                      nlohmann_json::nlohmann_json spdlog::spdlog)
