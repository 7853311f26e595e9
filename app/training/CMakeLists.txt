add_executable(refrain-auto-runner EXCLUDE_FROM_ALL auto_runner.cpp)
target_link_libraries(refrain-auto-runner PRIVATE engine_analysis)
