find_package(rapidcheck REQUIRED)
pkg_check_modules(HIGHWAY REQUIRED IMPORTED_TARGET libhwy)

refrain_add_tests(LINK engine_stages rapidcheck PkgConfig::HIGHWAY)
