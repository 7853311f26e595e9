find_package(nlohmann_json REQUIRED)

refrain_add_layer(USES engine/pieces)
target_link_libraries(engine_analysis PRIVATE nlohmann_json::nlohmann_json)
