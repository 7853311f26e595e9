refrain_add_layer(USES engine/audio engine/annotations VECTORISE)
