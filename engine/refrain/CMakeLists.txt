find_package(nlohmann_json REQUIRED)

refrain_add_layer(USES engine/options)
target_link_libraries(engine_refrain PRIVATE nlohmann_json::nlohmann_json)
target_compile_definitions(engine_refrain PRIVATE REFRAIN_BUILDS_LIBRARY)
set_target_properties(engine_refrain PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

# The installed library holds every layer, and shows only what refrain.h declares. Its structs may grow with a
# release, so each has a name of its own.
add_library(refrain-engine SHARED $<TARGET_OBJECTS:engine_refrain>)
add_library(Refrain::engine ALIAS refrain-engine)
target_link_libraries(refrain-engine PRIVATE engine_refrain)
target_compile_features(refrain-engine INTERFACE cxx_std_20)
target_include_directories(refrain-engine INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/engine>)
refrain_hide_layers(refrain-engine)
set_target_properties(refrain-engine PROPERTIES OUTPUT_NAME refrain EXPORT_NAME engine LINKER_LANGUAGE CXX
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
