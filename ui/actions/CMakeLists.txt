refrain_add_layer(USES ui/panels)
