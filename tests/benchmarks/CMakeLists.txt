find_package(benchmark REQUIRED)

add_executable(kernel_benchmark kernels.cpp)
attitude_compile_options(kernel_benchmark)
target_link_libraries(kernel_benchmark PRIVATE attitude::attitude benchmark::benchmark)

add_custom_target(benchmarks DEPENDS kernel_benchmark attitude_program)
