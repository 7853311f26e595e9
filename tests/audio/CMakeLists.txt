pkg_check_modules(OGG REQUIRED IMPORTED_TARGET ogg)
refrain_add_tests(LINK engine_demo PkgConfig::OGG)
# It plays in real time and loads every core itself.
set_tests_properties(audio/player PROPERTIES RUN_SERIAL ON)
