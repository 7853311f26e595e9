add_executable(refrain-auto-probe EXCLUDE_FROM_ALL probe.cpp)
target_link_libraries(refrain-auto-probe PRIVATE engine_analysis)
