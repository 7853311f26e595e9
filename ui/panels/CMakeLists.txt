refrain_add_layer(USES ui/views ui/model/collection)
