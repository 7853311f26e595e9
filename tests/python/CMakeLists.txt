if(NOT REFRAIN_PYTHON)
    add_test(NAME python/all COMMAND ${CMAKE_COMMAND} -E echo "SKIP   : The module's tests need -DREFRAIN_PYTHON=ON.")
    set_tests_properties(python/all PROPERTIES SKIP_REGULAR_EXPRESSION SKIP)
    return()
endif()

file(GLOB tests CONFIGURE_DEPENDS *_test.py)
foreach(source IN LISTS tests)
    cmake_path(GET source STEM name)
    string(REGEX REPLACE "_test$" "" name python/${name})
    add_test(NAME ${name} COMMAND $<TARGET_PROPERTY:refrain-python,PYTHON> -m pytest -q -rs -p no:cacheprovider ${source})
    set_tests_properties(${name} PROPERTIES TIMEOUT 900 ENVIRONMENT
        "PYTHONPATH=${PROJECT_BINARY_DIR}/python;PYTHONDONTWRITEBYTECODE=1;REFRAIN_BUILD_DIR=${PROJECT_BINARY_DIR};REFRAIN_DATA_DIR=${REFRAIN_DATA_DIR}")
endforeach()
