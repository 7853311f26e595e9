refrain_add_layer(USES ui/model/document)
