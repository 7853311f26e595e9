find_package(cereal REQUIRED)
pkg_check_modules(LZ4 REQUIRED IMPORTED_TARGET liblz4)

refrain_add_layer(USES engine/project VECTORISE)
target_link_libraries(engine_cache PRIVATE cereal::cereal PkgConfig::LZ4)

# Every key includes a digest of the engine, so no build is given results that it would not compute itself.
file(GLOB_RECURSE engine CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/engine/*.cpp ${PROJECT_SOURCE_DIR}/engine/*.h
     ${PROJECT_SOURCE_DIR}/resources/models/*.inc)
list(JOIN engine "\n" listed)
set(list ${CMAKE_CURRENT_BINARY_DIR}/engine_sources.txt)
set(digest ${CMAKE_CURRENT_BINARY_DIR}/engine_digest.inc)
file(CONFIGURE OUTPUT ${list} CONTENT "@listed@\n" @ONLY)
add_custom_command(OUTPUT ${digest} DEPENDS ${engine} ${list} VERBATIM
    COMMAND ${CMAKE_COMMAND} -DSOURCES=${list} -DOUTPUT=${digest} -P ${PROJECT_SOURCE_DIR}/packaging/cmake/DigestSources.cmake)
target_sources(engine_cache PRIVATE ${digest})
target_include_directories(engine_cache PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
