add_executable(refrain call.cpp main.cpp)
target_link_libraries(refrain PRIVATE ui_window app_cli)
