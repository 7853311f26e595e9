pkg_check_modules(PLAYBACK REQUIRED IMPORTED_TARGET portaudio-2.0 rubberband>=3)

refrain_add_layer(USES engine/audio VECTORISE)
target_link_libraries(engine_playback PRIVATE PkgConfig::PLAYBACK ${CMAKE_DL_LIBS})
