add_executable(refrain command_line.cpp interrupt_watcher.cpp main.cpp)
target_link_libraries(refrain PRIVATE ui_window app_cli)
