if(NOT REFRAIN_WINDOW)
    return()
endif()

refrain_add_tests(LINK engine_playback audio_test_helpers)
# It plays in real time and loads every core itself.
set_tests_properties(playback/player PROPERTIES RUN_SERIAL ON)

# Only the window may need PortAudio and Rubber Band. An empty program that keeps every library of a layer
# shows those that are linked but not called, too. That of playback proves that the check finds them.
if(LINUX)
    file(CONFIGURE OUTPUT empty.cpp CONTENT "int main() {}\n")
    foreach(layer engine_features app_cli engine_playback)
        add_executable(links_${layer} ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
        set_target_properties(links_${layer} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
        target_link_libraries(links_${layer} PRIVATE ${layer})
        target_link_options(links_${layer} PRIVATE LINKER:--no-as-needed)
    endforeach()
    add_test(NAME playback/not_linked_without_window
        COMMAND ldd $<TARGET_FILE:refrain-cli> $<TARGET_FILE:links_app_cli> $<TARGET_FILE:links_engine_features>)
    set_tests_properties(playback/not_linked_without_window PROPERTIES
        FAIL_REGULAR_EXPRESSION "libportaudio|librubberband")
    add_test(NAME playback/linked_by_its_layer COMMAND ldd $<TARGET_FILE:links_engine_playback>)
    set_tests_properties(playback/linked_by_its_layer PROPERTIES
        PASS_REGULAR_EXPRESSION "libportaudio.*librubberband")
endif()
