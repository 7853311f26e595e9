if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
    set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
    # Without fused multiply-adds, every instruction set rounds alike and gives the same results.
    add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor -Wfloat-conversion
                        -Wno-missing-field-initializers -ffp-contract=off)
    if(REFRAIN_WERROR)
        add_compile_options(-Werror)
    endif()
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC 12 reports overlaps that do not exist in std::string's operator+ (GCC bug 105329).
    add_compile_options(-Wno-restrict)
endif()
if(MSVC)
    # The sources are UTF-8, and a batch of them has more sections than an ordinary object file can hold.
    add_compile_options(/utf-8 /bigobj /permissive- /Zc:__cplusplus /Zc:preprocessor)
endif()
if(WIN32)
    add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN _CRT_SECURE_NO_WARNINGS _CRT_NONSTDC_NO_WARNINGS)
endif()

# libc++ has std::stop_token and std::jthread from version 18, and until version 20 only on request.
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__cpp_lib_jthread version REFRAIN_HAS_JTHREAD)
if(NOT REFRAIN_HAS_JTHREAD AND CMAKE_CXX_COMPILER_ID MATCHES "Clang")
    add_compile_options(-fexperimental-library)
    add_link_options(-fexperimental-library)
endif()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
if(SKBUILD)
    # An active conda environment is on the path, and the few of our libraries that it has would be mixed with
    # the system's. CMAKE_PREFIX_PATH still names one on purpose.
    set(CMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH OFF)
endif()
