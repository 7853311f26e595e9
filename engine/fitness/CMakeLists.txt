pkg_check_modules(HIGHWAY REQUIRED IMPORTED_TARGET libhwy)

refrain_add_layer(USES engine/similarity VECTORISE)
target_link_libraries(engine_fitness PRIVATE PkgConfig::HIGHWAY)
