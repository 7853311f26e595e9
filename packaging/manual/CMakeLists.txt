# Manual pages and shell completion, written from the programs' own tables of options.
add_executable(write-manual write_manual.cpp completion.cpp manual_page.cpp)
target_link_libraries(write-manual PRIVATE app_cli)
set_target_properties(write-manual PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

set(tree ${CMAKE_CURRENT_BINARY_DIR}/share)
if(TARGET refrain)
    set(window $<TARGET_FILE:refrain>)
endif()
add_custom_command(OUTPUT ${tree}/written DEPENDS write-manual ${window} WriteManual.cmake VERBATIM
    COMMAND ${CMAKE_COMMAND} -DTREE=${tree} -DWRITER=$<TARGET_FILE:write-manual> -DWINDOW=${window}
            -P ${CMAKE_CURRENT_SOURCE_DIR}/WriteManual.cmake)
add_custom_target(manual ALL DEPENDS ${tree}/written)

install(DIRECTORY ${tree}/man/ DESTINATION ${CMAKE_INSTALL_MANDIR})
install(DIRECTORY ${tree}/bash-completion ${tree}/zsh DESTINATION ${CMAKE_INSTALL_DATADIR})
