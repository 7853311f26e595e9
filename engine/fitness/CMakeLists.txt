pkg_check_modules(HIGHWAY REQUIRED IMPORTED_TARGET libhwy)

refrain_add_layer(USES engine/similarity VECTORISE ALONE score_bounds.cpp tile_kernel.cpp)
target_link_libraries(engine_fitness PRIVATE PkgConfig::HIGHWAY)
