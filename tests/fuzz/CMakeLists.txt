add_library(fuzz_replay OBJECT replay.cpp)

# refrain_add_fuzzer(<name> <layer> [<more seeds>...])
#
# Makes fuzz_<name> of <name>_fuzzer.cpp, and the test fuzz/<name>, which runs it once on each of its seeds.
# Without REFRAIN_FUZZ the program can do only that.
function(refrain_add_fuzzer name layer)
    add_executable(fuzz_${name} ${name}_fuzzer.cpp)
    set_target_properties(fuzz_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
    target_link_libraries(fuzz_${name} PRIVATE ${layer})
    if(REFRAIN_FUZZ)
        target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    else()
        target_link_libraries(fuzz_${name} PRIVATE fuzz_replay)
    endif()
    file(GLOB seeds CONFIGURE_DEPENDS seeds/${name}/*)
    add_test(NAME fuzz/${name} COMMAND fuzz_${name} ${seeds} ${ARGN})
endfunction()

# The cache's entries have no fixed format, so its seeds are made by the build.
set(cacheSeeds chroma matrix tiles result)
list(TRANSFORM cacheSeeds PREPEND ${CMAKE_CURRENT_BINARY_DIR}/seeds/cache/)
add_executable(fuzz_cache_seeds cache_seeds.cpp)
set_target_properties(fuzz_cache_seeds PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
target_link_libraries(fuzz_cache_seeds PRIVATE engine_cache)
add_custom_command(OUTPUT ${cacheSeeds} COMMAND fuzz_cache_seeds seeds/cache DEPENDS fuzz_cache_seeds VERBATIM)

file(GLOB annotations CONFIGURE_DEPENDS ../cases/annotations/*)
file(GLOB chroma CONFIGURE_DEPENDS ../cases/chroma/*)
file(GLOB recordings CONFIGURE_DEPENDS ../cases/audio/*)
refrain_add_fuzzer(annotation engine_annotations ${annotations})
refrain_add_fuzzer(cache engine_cache ${cacheSeeds})
refrain_add_fuzzer(chroma_table engine_features ${chroma})
refrain_add_fuzzer(matrix engine_features)
refrain_add_fuzzer(project engine_project ${PROJECT_SOURCE_DIR}/tests/project/fixtures/version-1.refrain)
refrain_add_fuzzer(recording engine_audio ${recordings})
refrain_add_fuzzer(report engine_refrain)
target_sources(fuzz_cache PRIVATE ${cacheSeeds})
