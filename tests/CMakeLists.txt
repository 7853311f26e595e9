find_package(Qt6 REQUIRED COMPONENTS Test)

add_subdirectory(support)

# refrain_add_tests(LINK <target>... [NEEDS <program target>...] [LAUNCHER <command>...])
#
# Makes a program and a test of every *_test.cpp in the calling folder; its other sources are shared among
# them. tests/core/time_test.cpp becomes the target core_time_test and the test core/time.
function(refrain_add_tests)
    cmake_parse_arguments(ARG "" "" "LINK;NEEDS;LAUNCHER" ${ARGN})
    cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME folder)
    file(GLOB tests CONFIGURE_DEPENDS *_test.cpp)
    file(GLOB helpers CONFIGURE_DEPENDS *.cpp)
    list(FILTER helpers EXCLUDE REGEX "_test\\.cpp$")
    set(libraries tests_support ${ARG_LINK})
    if(helpers)
        add_library(${folder}_test_helpers STATIC ${helpers})
        target_link_libraries(${folder}_test_helpers PUBLIC ${libraries})
        set(libraries ${folder}_test_helpers)
    endif()
    foreach(source IN LISTS tests)
        cmake_path(GET source STEM stem)
        set(target ${folder}_${stem})
        qt_generate_moc(${source} ${CMAKE_CURRENT_BINARY_DIR}/${stem}.moc)
        add_executable(${target} ${source} ${CMAKE_CURRENT_BINARY_DIR}/${stem}.moc)
        set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
        target_include_directories(${target} SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
        target_link_libraries(${target} PRIVATE ${libraries})
        if(ARG_NEEDS)
            add_dependencies(${target} ${ARG_NEEDS})
        endif()
        string(REGEX REPLACE "_test$" "" name ${stem})
        add_test(NAME ${folder}/${name} COMMAND ${ARG_LAUNCHER} $<TARGET_FILE:${target}>)
        set_tests_properties(${folder}/${name} PROPERTIES TIMEOUT 900)
    endforeach()
endfunction()

file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
list(TRANSFORM folders REPLACE "/CMakeLists.txt" "")
list(REMOVE_ITEM folders support)
foreach(folder IN LISTS folders)
    add_subdirectory(${folder})
endforeach()

# "quickstart run" installs none of the programs that tests call, so configuring must not ask for them.
add_test(NAME build/needs_only_its_tools
    COMMAND ${CMAKE_COMMAND} --fresh -S ${PROJECT_SOURCE_DIR} -B ${CMAKE_CURRENT_BINARY_DIR}/bare
            -G ${CMAKE_GENERATOR} -DCMAKE_MAKE_PROGRAM=${CMAKE_MAKE_PROGRAM}
            -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER} -DPKG_CONFIG_EXECUTABLE=${PKG_CONFIG_EXECUTABLE}
            -DREFRAIN_WINDOW=${REFRAIN_WINDOW}
            -DCMAKE_FIND_ROOT_PATH=${CMAKE_CURRENT_BINARY_DIR}/bare -DCMAKE_FIND_ROOT_PATH_MODE_PROGRAM=ONLY)
