find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)

refrain_add_layer(USES engine/text)
target_link_libraries(engine_annotations PRIVATE nlohmann_json::nlohmann_json pugixml::pugixml)
