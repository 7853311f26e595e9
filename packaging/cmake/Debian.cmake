# The address is one that no mail reaches. Whoever publishes a package sets their own.
set(REFRAIN_PACKAGER "The Refrain authors <packager@refrain.invalid>" CACHE STRING "The package's Maintainer field")

set(ENV{LC_ALL} C)
string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
configure_file(changelog.in changelog @ONLY)
set(changelog ${CMAKE_CURRENT_BINARY_DIR}/changelog)
include(Compress)
refrain_compress(${changelog})

# Makes a package of what is installed as `component`.
macro(refrain_package component name section depends summary description)
    string(TOUPPER ${component} key)
    list(APPEND CPACK_COMPONENTS_ALL ${component})
    set(CPACK_DEBIAN_${key}_PACKAGE_NAME ${name})
    set(CPACK_DEBIAN_${key}_PACKAGE_SECTION ${section})
    set(CPACK_DEBIAN_${key}_PACKAGE_DEPENDS "${depends}")
    set(CPACK_DEBIAN_${key}_DESCRIPTION "${summary}\n${description}")
    install(FILES copyright ${changelog}.gz DESTINATION ${data}/doc/${name} COMPONENT ${component})
endmacro()

# Adds a file to the control data of the package that was named last.
macro(refrain_control name content)
    file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/${key}/${name} "${content}\n")
    list(APPEND CPACK_DEBIAN_${key}_PACKAGE_CONTROL_EXTRA ${CMAKE_CURRENT_BINARY_DIR}/${key}/${name})
endmacro()

# dpkg-shlibdeps finds what is linked. FFmpeg and Qt's plug-ins are loaded while the programs run.
pkg_check_modules(AVFORMAT REQUIRED libavformat)
string(REGEX MATCH "^[0-9]+" avformatMajor ${AVFORMAT_VERSION})
set(ffmpeg libavformat${avformatMajor})
set(loaded ${ffmpeg})
if(TARGET refrain)
    # In Debian 12 the plug-in for SVG icons is still part of the library.
    string(APPEND loaded ", qt6-qpa-plugins, qt6-wayland, qt6-svg-plugins | libqt6svg6 (<< 6.7), fonts-dejavu-core")
    set(CPACK_DEBIAN_PROGRAMS_PACKAGE_RECOMMENDS "libasound2-plugins, fonts-inter")
endif()
refrain_package(programs refrain sound "${loaded}" "see and hear how a piece of music repeats"
    "Refrain finds the passages of a recording that come again, also faster or in
another key. Its window shows them in a scape plot and a self-similarity
matrix, and plays them. Its command line gives thumbnails and forms, cuts
previews, and converts and scores annotations.")

set(engine "Refrain finds the thumbnails, the form and the repetitions of a recording, and
scores them against annotations.")
get_target_property(soversion refrain-engine SOVERSION)
set(library librefrain${soversion})
refrain_package(library ${library} libs ${ffmpeg} "find how a piece of music repeats (library)"
    "${engine} This is its shared library.")
refrain_control(shlibs "librefrain ${soversion} ${library}")
refrain_control(triggers "activate-noawait ldconfig")
refrain_package(development librefrain-dev libdevel "${library} (= ${PROJECT_VERSION})"
    "find how a piece of music repeats (development files)" "${engine} This is its header and CMake package.")
if(TARGET refrain-python)
    get_target_property(minor refrain-python PYTHON_MINOR)
    math(EXPR next "${minor} + 1")
    refrain_package(python python3-refrain python "python3 (>= 3.${minor}~), python3 (<< 3.${next}), python3-numpy, ${ffmpeg}"
        "find how a piece of music repeats (Python module)" "${engine} This is its module for Python 3.")
    refrain_control(postinst "#!/bin/sh\nset -e\npy3compile -p python3-refrain")
    refrain_control(prerm "#!/bin/sh\nset -e\npy3clean -p python3-refrain")
    set(CPACK_DEBIAN_PYTHON_PACKAGE_SUGGESTS python3-matplotlib)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_PACKAGE_NAME refrain)
set(CPACK_PACKAGE_CONTACT ${REFRAIN_PACKAGER})
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
