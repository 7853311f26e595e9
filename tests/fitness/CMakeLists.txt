pkg_check_modules(HIGHWAY REQUIRED IMPORTED_TARGET libhwy)

refrain_add_tests(LINK engine_stages PkgConfig::HIGHWAY)
