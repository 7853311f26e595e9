find_package(nlohmann_json REQUIRED)
pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET libxxhash>=0.8)

refrain_add_layer(USES engine/analysis)
target_link_libraries(engine_project PRIVATE nlohmann_json::nlohmann_json PkgConfig::XXHASH)
