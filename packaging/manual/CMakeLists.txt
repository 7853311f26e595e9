# Manual pages and shell completion, written from the programs' own tables of options.
add_executable(write-manual write_manual.cpp completion.cpp manual_page.cpp)
target_link_libraries(write-manual PRIVATE app_cli)
set_target_properties(write-manual PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

set(tree ${CMAKE_CURRENT_BINARY_DIR}/share)
if(TARGET refrain)
    set(windowHelp refrain-help.txt)
    add_custom_command(OUTPUT ${windowHelp} DEPENDS refrain COMMAND refrain --help > ${windowHelp})
endif()
add_custom_command(OUTPUT written DEPENDS write-manual ${windowHelp} VERBATIM
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${tree}
    COMMAND write-manual ${tree} ${windowHelp}
    COMMAND gzip -9nr ${tree}/man
    COMMAND ${CMAKE_COMMAND} -E touch written)
add_custom_target(manual ALL DEPENDS written)

install(DIRECTORY ${tree}/man/ DESTINATION ${CMAKE_INSTALL_MANDIR})
install(DIRECTORY ${tree}/bash-completion ${tree}/zsh DESTINATION ${CMAKE_INSTALL_DATADIR})
