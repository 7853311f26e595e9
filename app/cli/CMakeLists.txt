find_package(CLI11 REQUIRED)

refrain_add_layer(USES engine/options engine/batch engine/demo)
target_link_libraries(app_cli PRIVATE CLI11::CLI11)
