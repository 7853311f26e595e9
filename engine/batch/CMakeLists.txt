refrain_add_layer(USES engine/evaluation engine/project)
