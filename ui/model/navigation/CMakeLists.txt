refrain_add_layer(USES ui/model/annotations ui/model/playback)
