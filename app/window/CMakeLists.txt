add_executable(refrain call.cpp interruption.cpp main.cpp)
target_link_libraries(refrain PRIVATE ui_window app_cli)
