# refrain_add_fuzzer(<name> LINK <layer>... [SOURCES <file>...])
#
# Makes fuzz_<name> of <name>_fuzzer.cpp. Without REFRAIN_FUZZ the file is only compiled, so that it stays in
# step with the code. SOURCES spares building a whole layer with instrumentation for one reader.
function(refrain_add_fuzzer name)
    cmake_parse_arguments(ARG "" "" "LINK;SOURCES" ${ARGN})
    if(REFRAIN_FUZZ)
        list(TRANSFORM ARG_SOURCES PREPEND ${PROJECT_SOURCE_DIR}/)
        add_executable(fuzz_${name} ${name}_fuzzer.cpp ${ARG_SOURCES})
        target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    else()
        add_library(fuzz_${name} OBJECT ${name}_fuzzer.cpp)
    endif()
    target_link_libraries(fuzz_${name} PRIVATE ${ARG_LINK})
endfunction()

refrain_add_fuzzer(annotation LINK engine_annotations)
refrain_add_fuzzer(chroma_table LINK engine_text SOURCES engine/features/chroma_table.cpp)
refrain_add_fuzzer(matrix LINK engine_core SOURCES engine/features/matrix_reading.cpp)
refrain_add_fuzzer(project LINK engine_project)
refrain_add_fuzzer(cache LINK engine_core SOURCES engine/project/chroma_cache.cpp engine/project/fingerprint.cpp)
target_link_libraries(fuzz_cache PRIVATE xxhash)
