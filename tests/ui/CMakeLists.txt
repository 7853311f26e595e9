if(NOT REFRAIN_WINDOW)
    return()
endif()

# The screen is so large that its pointer, which rests in the middle, lies outside the window.
set(onScreen xvfb-run --auto-servernum "--server-args=-screen 0 2600x1500x24")
refrain_add_tests(LINK ui_window audio_test_helpers NEEDS refrain LAUNCHER ${onScreen})
set_target_properties(ui_test_helpers PROPERTIES AUTOMOC ON)

# Programs that drive the window as the tests do: window_benchmark, and two for the manual's pictures.
# window_strings gathers the strings for translators.
foreach(name benchmark screenshot stories strings)
    add_executable(window_${name} programs/${name}.cpp)
    target_link_libraries(window_${name} PRIVATE ui_test_helpers)
    set_target_properties(window_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
endforeach()
add_dependencies(ui_translation_test window_strings)
add_test(NAME ui/stories COMMAND ${onScreen} $<TARGET_FILE:window_stories> ${CMAKE_CURRENT_BINARY_DIR})
set_tests_properties(ui/stories PROPERTIES TIMEOUT 900)
