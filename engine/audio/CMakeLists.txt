refrain_add_layer(USES engine/text VECTORISE ALONE taglib_files.cpp)

pkg_check_modules(AUDIO REQUIRED IMPORTED_TARGET sndfile ogg libmpg123>=1.27 soxr taglib)
target_link_libraries(engine_audio PRIVATE PkgConfig::AUDIO ${CMAKE_DL_LIBS})

pkg_check_modules(FFMPEG REQUIRED IMPORTED_TARGET libavformat>=59.27 libavcodec libavutil)
if(APPLE OR WIN32)
    target_link_libraries(engine_audio PRIVATE PkgConfig::FFMPEG)
else()
    # Only the headers: decoders/ffmpeg_library.cpp loads the libraries when a file needs them.
    target_include_directories(engine_audio SYSTEM PRIVATE ${FFMPEG_INCLUDE_DIRS})
    target_compile_definitions(engine_audio PRIVATE REFRAIN_LOAD_FFMPEG)
endif()
