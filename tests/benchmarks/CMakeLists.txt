find_package(benchmark REQUIRED)
pkg_check_modules(HIGHWAY REQUIRED IMPORTED_TARGET libhwy)

add_executable(refrain-bench engine_benchmark.cpp)
target_link_libraries(refrain-bench PRIVATE engine_analysis tests_support benchmark::benchmark PkgConfig::HIGHWAY)
add_dependencies(refrain-bench refrain-cli)

add_executable(refrain-reading-cost reading_cost.cpp)
target_link_libraries(refrain-reading-cost PRIVATE engine_project tests_support)
