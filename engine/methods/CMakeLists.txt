refrain_add_layer(USES engine/stages engine/evaluation VECTORISE)
