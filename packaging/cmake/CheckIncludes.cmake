# Fails if a file below FOLDER includes a header of the project from outside the layers in ALLOWED (a|b|c).
file(GLOB_RECURSE sources ${FOLDER}/*.cpp ${FOLDER}/*.h)
foreach(source IN LISTS sources)
    file(STRINGS ${source} includes REGEX "^#include \"(engine|ui|app|tests)/")
    list(FILTER includes EXCLUDE REGEX "\"(${ALLOWED})/")
    if(includes)
        message(FATAL_ERROR "${source} reaches outside its layers: ${includes}")
    endif()
endforeach()
