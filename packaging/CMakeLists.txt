# What `cmake --install` installs, and how `cpack -G DEB` packs it.
include(GNUInstallDirs)
set(data ${CMAKE_INSTALL_DATADIR})

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME programs)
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
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${documents})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${documents} PATTERN "update-*" EXCLUDE)

add_subdirectory(manual)

set(cmakePackage ${CMAKE_INSTALL_LIBDIR}/cmake/Refrain)
install(TARGETS refrain-engine EXPORT Refrain
    LIBRARY COMPONENT library NAMELINK_COMPONENT development
    RUNTIME COMPONENT library
    ARCHIVE COMPONENT development
    INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT Refrain NAMESPACE Refrain:: FILE RefrainConfig.cmake DESTINATION ${cmakePackage} COMPONENT development)
include(CMakePackageConfigHelpers)
write_basic_package_version_file(RefrainConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/RefrainConfigVersion.cmake DESTINATION ${cmakePackage} COMPONENT development)
install(FILES ${PROJECT_SOURCE_DIR}/engine/refrain/refrain.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/refrain
        COMPONENT development)

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    include(Debian)
endif()
