# Fills the folder TREE by running the program WRITER. WINDOW is the window's program, if that is built.
include(${CMAKE_CURRENT_LIST_DIR}/../cmake/Compress.cmake)

file(REMOVE_RECURSE ${TREE})
if(WINDOW)
    set(help ${TREE}-window-help.txt)
    execute_process(COMMAND ${WINDOW} --help OUTPUT_FILE ${help} COMMAND_ERROR_IS_FATAL ANY)
endif()
execute_process(COMMAND ${WRITER} ${TREE} ${help} COMMAND_ERROR_IS_FATAL ANY)
file(GLOB pages ${TREE}/man/man1/*)
refrain_compress(${pages})
file(TOUCH ${TREE}/written)
