refrain_add_layer(USES engine/analysis)
