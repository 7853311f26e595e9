find_package(nlohmann_json REQUIRED)

refrain_add_layer(USES engine/annotations)
target_link_libraries(engine_evaluation PRIVATE nlohmann_json::nlohmann_json)
