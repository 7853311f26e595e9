refrain_add_layer(USES ui/model/annotations engine/batch engine/demo)
