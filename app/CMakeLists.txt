add_subdirectory(cli)
add_executable(refrain-cli refrain_cli.cpp)
target_link_libraries(refrain-cli PRIVATE app_cli)
