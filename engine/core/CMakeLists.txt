find_package(FastFloat REQUIRED)
find_package(fmt REQUIRED)

refrain_add_layer(ALONE version.cpp)
target_link_libraries(engine_core PUBLIC fmt::fmt Threads::Threads PRIVATE FastFloat::fast_float)
set_source_files_properties(version.cpp PROPERTIES COMPILE_DEFINITIONS REFRAIN_VERSION="${PROJECT_VERSION}")
