cmake_path(SET besideCheckout NORMALIZE ${PROJECT_SOURCE_DIR}/../shared/data)
set(REFRAIN_DATA_DIR ${besideCheckout} CACHE PATH
    "The recordings and annotations that tests and benchmarks read; see docs/data.md")

refrain_add_layer(USES engine/core)
target_link_libraries(tests_support PUBLIC Qt6::Test)
set_property(SOURCE fixtures.cpp PROPERTY COMPILE_DEFINITIONS
    "REFRAIN_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\""
    "REFRAIN_BIN_DIR=\"${CMAKE_RUNTIME_OUTPUT_DIRECTORY}\""
    "REFRAIN_DATA_DIR=\"${REFRAIN_DATA_DIR}\"")
if(CMAKE_CXX_FLAGS MATCHES "sanitize=thread")
    target_link_options(tests_support INTERFACE
        LINKER:--undefined=separateClone,--defsym=clone=separateClone,--export-dynamic-symbol=clone)
endif()
