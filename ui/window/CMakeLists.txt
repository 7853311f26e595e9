refrain_add_layer(USES ui/actions)
target_sources(ui_window PRIVATE ${PROJECT_SOURCE_DIR}/resources/icons.qrc)
set_target_properties(ui_window PROPERTIES AUTORCC ON)
