find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *_bench.cpp)
add_executable(shieldline_bench ${sources})
shieldline_style(shieldline_bench)
target_link_libraries(shieldline_bench PRIVATE shieldline_app benchmark::benchmark_main fmt::fmt)
target_compile_definitions(shieldline_bench PRIVATE SHIELDLINE_PROGRAM="$<TARGET_FILE:shieldline>"
                                                    SHIELDLINE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_dependencies(shieldline_bench shieldline)

add_executable(plain_loop plain_loop.cpp)
shieldline_style(plain_loop)
