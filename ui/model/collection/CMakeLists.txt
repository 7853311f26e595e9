refrain_add_layer(USES ui/model/storage ui/model/playback)
