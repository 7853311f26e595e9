# refrain_add_layer(USES <layer folder>... [VECTORISE] [ALONE <file>...])
#
# Makes the static library of the calling folder from every source file in and below it: engine/audio
# becomes the target engine_audio. The build fails if a file includes a layer that USES does not reach.
# VECTORISE lets the compiler vectorise the layer's loops.
#
# Headers are most of the compiler's work, so files are compiled in batches. The names in unnamed namespaces
# must therefore be unique within a layer. ALONE lists the files that cannot share a batch.
function(refrain_add_layer)
    cmake_parse_arguments(ARG "VECTORISE" "" "USES;ALONE" ${ARGN})
    file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
    string(REPLACE "/" "_" target ${folder})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)

    add_library(${target} STATIC ${sources})
    set_target_properties(${target} PROPERTIES LINKER_LANGUAGE CXX UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 12)
    set_source_files_properties(${ARG_ALONE} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
    if(ARG_VECTORISE AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
        target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O3> -fno-math-errno)
    endif()

    set(allowed ${folder})
    foreach(used IN LISTS ARG_USES)
        string(REPLACE "/" "_" usedTarget ${used})
        target_link_libraries(${target} PUBLIC ${usedTarget})
        get_target_property(reached ${usedTarget} REFRAIN_REACHES)
        list(APPEND allowed ${reached})
    endforeach()
    list(REMOVE_DUPLICATES allowed)
    set_target_properties(${target} PROPERTIES REFRAIN_REACHES "${allowed}")

    list(JOIN allowed "|" pattern)
    add_custom_command(TARGET ${target} PRE_LINK VERBATIM
        COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR} -DALLOWED=${pattern}
                -P ${PROJECT_SOURCE_DIR}/packaging/cmake/CheckIncludes.cmake)
endfunction()

# Keeps the names of the layers out of a shared library, where they could clash with those of its user.
function(refrain_hide_layers target)
    if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
        target_link_options(${target} PRIVATE LINKER:--exclude-libs,ALL)
    endif()
endfunction()
