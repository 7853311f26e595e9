find_package(FastFloat REQUIRED)
find_package(Iconv REQUIRED)
pkg_check_modules(UCHARDET REQUIRED IMPORTED_TARGET uchardet)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)

refrain_add_layer(USES engine/core ALONE code_pages.cpp)
target_link_libraries(engine_text PRIVATE FastFloat::fast_float Iconv::Iconv PkgConfig::UCHARDET PkgConfig::UTF8PROC)
