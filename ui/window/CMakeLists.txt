refrain_add_layer(USES ui/actions)
