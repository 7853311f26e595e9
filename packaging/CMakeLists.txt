# What `cmake --install` installs, and how `cpack -G DEB` packs it.
include(GNUInstallDirs)
set(data ${CMAKE_INSTALL_DATADIR})

set(programs refrain-cli)
if(TARGET refrain)
    list(APPEND programs refrain)
    install(FILES refrain.desktop DESTINATION ${data}/applications)
    install(FILES org.refrain.Refrain.metainfo.xml DESTINATION ${data}/metainfo)
    install(FILES refrain-mime.xml DESTINATION ${data}/mime/packages RENAME refrain.xml)
    install(FILES ${PROJECT_SOURCE_DIR}/resources/icons/refrain.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
endif()
install(TARGETS ${programs})

set(documents ${data}/doc/refrain)
install(FILES ${PROJECT_SOURCE_DIR}/README.md copyright DESTINATION ${documents})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${documents} PATTERN "update-*" EXCLUDE)

add_subdirectory(manual)

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    include(Debian)
endif()
