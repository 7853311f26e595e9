find_package(BZip2 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)

refrain_add_layer(USES engine/audio)
target_link_libraries(engine_annotations PRIVATE BZip2::BZip2 nlohmann_json::nlohmann_json pugixml::pugixml ZLIB::ZLIB)
