refrain_add_layer(USES engine/cache)
# Gui is for the undo stack. Nothing in the model may know of widgets.
target_link_libraries(ui_model_core PUBLIC Qt6::Gui)
