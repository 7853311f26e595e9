# The address is one that no mail reaches. Whoever publishes a package sets their own.
set(REFRAIN_PACKAGER "The Refrain authors <packager@refrain.invalid>" CACHE STRING "The package's Maintainer field")

set(ENV{LC_ALL} C)
string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
configure_file(changelog.in changelog @ONLY)
set(changelog ${CMAKE_CURRENT_BINARY_DIR}/changelog)
include(Compress)
refrain_compress(${changelog})
install(FILES ${changelog}.gz DESTINATION ${documents})

# dpkg-shlibdeps finds what is linked. These are loaded while the programs run.
pkg_check_modules(AVFORMAT REQUIRED libavformat)
string(REGEX MATCH "^[0-9]+" avformatMajor ${AVFORMAT_VERSION})
set(loaded libavformat${avformatMajor})
if(TARGET refrain)
    # In Debian 12 the plug-in for SVG icons is still part of the library.
    list(APPEND loaded qt6-qpa-plugins qt6-wayland "qt6-svg-plugins | libqt6svg6 (<< 6.7)" fonts-dejavu-core)
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libasound2-plugins, fonts-inter")
endif()
list(JOIN loaded ", " CPACK_DEBIAN_PACKAGE_DEPENDS)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME refrain)
set(CPACK_PACKAGE_CONTACT ${REFRAIN_PACKAGER})
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "see and hear how a piece of music repeats")
set(CPACK_PACKAGE_DESCRIPTION
    "Refrain finds the passages of a recording that come again, also faster or in
another key. Its window shows them in a scape plot and a self-similarity
matrix, and plays them. Its command line gives thumbnails and forms, cuts
previews, and converts and scores annotations.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION sound)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
