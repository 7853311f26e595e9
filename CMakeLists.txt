cmake_minimum_required(VERSION 3.25)
project(Refrain VERSION 0.1.0 DESCRIPTION "See and hear how a piece of music repeats" LANGUAGES CXX)

option(REFRAIN_WINDOW "Build the window (needs Qt)" ON)
option(REFRAIN_TESTS "Build the tests and benchmarks" ON)
option(REFRAIN_WERROR "Treat compiler warnings as errors" OFF)

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(CompilerSettings)
include(Layers)

add_subdirectory(engine)
add_subdirectory(app)
add_subdirectory(tools/auto)
if(REFRAIN_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
