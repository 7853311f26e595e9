add_executable(refrain main.cpp)
target_link_libraries(refrain PRIVATE ui_window)
