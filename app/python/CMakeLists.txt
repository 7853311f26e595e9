# pip names its own Python. Otherwise the module is for the system's, and not for the first on the path.
if(NOT SKBUILD AND NOT Python_EXECUTABLE AND NOT Python_ROOT_DIR AND EXISTS /usr/bin/python3)
    set(Python_EXECUTABLE /usr/bin/python3 CACHE FILEPATH "The Python for which the module is built")
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

# The package is put together in the folder python of the build, which can go on PYTHONPATH.
set(package ${PROJECT_BINARY_DIR}/python/refrain)
pybind11_add_module(refrain-python NO_EXTRAS module.cpp fmp_functions.cpp supervision.cpp)
target_link_libraries(refrain-python PRIVATE engine_refrain)
refrain_hide_layers(refrain-python)
set_target_properties(refrain-python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} UNITY_BUILD ON
    PYTHON ${Python_EXECUTABLE} PYTHON_MINOR ${Python_VERSION_MINOR})
file(GLOB sources CONFIGURE_DEPENDS refrain/*.py refrain/*.pyi refrain/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(source IN LISTS sources)
    cmake_path(GET source FILENAME name)
    file(CREATE_LINK ${source} ${package}/${name} SYMBOLIC COPY_ON_ERROR)
endforeach()

if(SKBUILD)
    install(TARGETS refrain-python DESTINATION refrain COMPONENT python)
elseif(REFRAIN_INSTALL)
    set(REFRAIN_PYTHON_DIR lib/python3/dist-packages CACHE STRING "Where below the prefix the module is installed")
    install(TARGETS refrain-python DESTINATION ${REFRAIN_PYTHON_DIR}/refrain COMPONENT python)
    install(FILES ${sources} DESTINATION ${REFRAIN_PYTHON_DIR}/refrain COMPONENT python)
endif()
