refrain_add_layer(USES engine/core)
target_link_libraries(tests_support PUBLIC Qt6::Test)
set_source_files_properties(fixtures.cpp PROPERTIES COMPILE_DEFINITIONS
    "REFRAIN_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";REFRAIN_BIN_DIR=\"${CMAKE_RUNTIME_OUTPUT_DIRECTORY}\"")
if(CMAKE_CXX_FLAGS MATCHES "sanitize=thread")
    target_link_options(tests_support INTERFACE
        LINKER:--undefined=separateClone,--defsym=clone=separateClone,--export-dynamic-symbol=clone)
endif()
