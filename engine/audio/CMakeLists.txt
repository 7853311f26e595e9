refrain_add_layer(USES engine/text VECTORISE)

pkg_check_modules(AUDIO REQUIRED IMPORTED_TARGET sndfile ogg libmpg123>=1.27 soxr)
target_link_libraries(engine_audio PRIVATE PkgConfig::AUDIO ${CMAKE_DL_LIBS})

# Only the headers: decoders/ffmpeg_library.cpp loads the libraries when a file needs them.
pkg_check_modules(FFMPEG REQUIRED libavformat>=59.27 libavcodec libavutil)
target_include_directories(engine_audio SYSTEM PRIVATE ${FFMPEG_INCLUDE_DIRS})
