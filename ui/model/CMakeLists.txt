refrain_add_layer(USES engine/batch engine/cache engine/demo engine/playback)
# Gui is for the undo stack. Nothing here may know of widgets.
target_link_libraries(ui_model PUBLIC Qt6::Gui)
