refrain_add_layer(USES engine/audio VECTORISE)
