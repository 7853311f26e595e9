find_package(nlohmann_json REQUIRED)

add_executable(refrain-auto-runner EXCLUDE_FROM_ALL auto_runner.cpp)
target_link_libraries(refrain-auto-runner PRIVATE engine_analysis nlohmann_json::nlohmann_json)
