add_executable(refrain-paper-tables paper_tables.cpp)
target_link_libraries(refrain-paper-tables PRIVATE engine_batch)
