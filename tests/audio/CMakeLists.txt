pkg_check_modules(OGG REQUIRED IMPORTED_TARGET ogg)
refrain_add_tests(LINK engine_demo PkgConfig::OGG)
